//! Parses an XML document into a tree, and walks it.

mod sample;

fn main() {
    let item = |(at, word): (usize, &String)| {
        format!("<n:{word} id='{at}' n:k=\"{word}\">{word} &amp; &#65;<b/><!-- c --></n:{word}>\n")
    };
    let items: String = sample::words(6000).iter().enumerate().map(item).collect();
    let text = format!("<c xmlns='u' xmlns:n='v'>{items}</c>");
    for _ in 0..5 {
        let document = roxmltree::Document::parse(&text).unwrap();
        let keys = document.descendants().filter_map(|node| node.attribute(("v", "k")));
        println!("{}", keys.map(str::len).sum::<usize>());
    }
}
