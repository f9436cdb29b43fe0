//! Text in Graphviz's labels.

/// Longer lines are cut, or one large `switch` would stretch the whole drawing.
const MAX_LINE: usize = 90;

/// Shortens `text` and makes it safe in an HTML-like label.
pub(super) fn escape(text: &str) -> String {
    let mut html = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == MAX_LINE => return html + "...",
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            // Graphviz expands `\E`, `\N` and others even here.
            '\\' => html += r"\\",
            _ => html.push(character),
        }
    }
    html
}
