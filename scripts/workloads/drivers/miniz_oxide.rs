//! Compresses text at three levels, and expands it again.

mod sample;

fn main() {
    let text = sample::words(60_000).join(" ").into_bytes();
    for level in [1, 4, 7] {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&text, level);
        for _ in 0..3 {
            assert!(miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap() == text);
        }
        println!("level {level}: {} bytes", packed.len());
    }
}
