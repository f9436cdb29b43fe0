//! Parses and prints a JSON document, over and over.

mod sample;

fn main() {
    let record = |(at, word): (usize, &String)| {
        format!(r#"{{"id":{at},"{word}":[{at}.5e-3,true,null],"name":"{word}\n\u00e9","in":{{"a":-{at}}}}}"#)
    };
    let records: Vec<String> = sample::words(4000).iter().enumerate().map(record).collect();
    let mut text = format!("[{}]", records.join(","));
    for round in 0..6 {
        let value = json::parse(&text).unwrap();
        text = if round % 2 == 0 { value.pretty(2) } else { value.dump() };
        println!("{} {}", text.len(), value[round]["name"]);
    }
}
