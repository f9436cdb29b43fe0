//! Counts, removes and sorts with hash maps, beside the standard library's containers.

mod sample;

use std::collections::{BTreeMap, BinaryHeap, VecDeque};
use std::hash::{BuildHasherDefault, DefaultHasher};

type Map<K, V> = hashbrown::HashMap<K, V, BuildHasherDefault<DefaultHasher>>;

fn main() {
    let (words, mut state) = (sample::words(60_000), 1);
    let (mut counts, mut window) = (Map::<&str, u32>::default(), VecDeque::new());
    let (mut numbers, mut ordered) = (Map::default(), BTreeMap::new());
    for word in &words {
        *counts.entry(word).or_default() += 1;
        let key = sample::roll(&mut state, 50_000);
        numbers.insert(key, word);
        ordered.insert(key, word.len());
        window.push_back(key);
        if window.len() > 10_000 {
            let old = window.pop_front().unwrap();
            numbers.remove(&old);
            ordered.remove(&old);
        }
    }
    let mut ranked: Vec<_> = counts.into_iter().map(|(word, count)| (count, word)).collect();
    ranked.sort();
    let heap: BinaryHeap<_> = numbers.into_keys().collect();
    println!("{:?} {} {}", ranked.last(), heap.into_sorted_vec()[100], ordered.values().sum::<usize>());
}
