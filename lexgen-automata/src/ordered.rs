//! Sorting and ordered collections at little cost in compile time.
//!
//! This crate is in every user's first build. There each call of the standard sort, and each
//! `collect` into a B-tree, which sorts, is a copy of thousands of lines. These share one copy.

use std::cmp::Ordering;

/// A stable sort.
pub(crate) fn sort_by_key<T, Key: Ord>(items: &mut Vec<T>, key: impl FnMut(&T) -> Key) {
    if items.len() < 2 {
        return;
    }
    let keys: Vec<Key> = items.iter().map(key).collect();
    let mut unsorted: Vec<Option<T>> = Vec::new();
    for item in std::mem::take(items) {
        unsorted.push(Some(item));
    }
    for index in order(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        if let Some(item) = unsorted[index].take() {
            items.push(item);
        }
    }
}

fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..length).collect();
    indexes.sort_by(|&a, &b| compare(a, b));
    indexes
}

/// `collect`, by inserting one item at a time.
pub(crate) fn gather<Item, Collection: Default + Extend<Item>>(
    items: impl Iterator<Item = Item>,
) -> Collection {
    let mut collection = Collection::default();
    collection.extend(items);
    collection
}
