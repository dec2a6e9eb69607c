//! Two containers for the closure's inner loop, neither of which allocates there.

use crate::sat::literal::NONE;

/// A hash table whose entries leave in the reverse order of their coming.
#[derive(Default)]
pub struct StackTable {
    heads: Vec<u32>,
    /// A key, its value, and the next entry of its bucket.
    entries: Vec<(u64, u32, u32)>,
}

impl StackTable {
    pub fn with_room(entries: usize) -> Self {
        Self {
            heads: vec![NONE; (2 * entries).max(16).next_power_of_two()],
            entries: Vec::with_capacity(entries),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    fn bucket(&self, key: u64) -> usize {
        ((key ^ key >> 27).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize
            & (self.heads.len() - 1)
    }

    #[inline]
    pub fn get(&self, key: u64) -> Option<u32> {
        let mut next = self.heads[self.bucket(key)];
        while let Some(&(other, value, after)) = self.entries.get(next as usize) {
            if other == key {
                return Some(value);
            }
            next = after;
        }
        None
    }

    /// Inserts the value, unless the key has one, which is then given.
    #[inline]
    pub fn claim(&mut self, key: u64, value: u32) -> Option<u32> {
        let known = self.get(key);
        if known.is_none() {
            if 2 * self.entries.len() >= self.heads.len() {
                self.grow();
            }
            self.push(key, value);
        }
        known
    }

    #[inline]
    fn push(&mut self, key: u64, value: u32) {
        let bucket = self.bucket(key);
        self.entries.push((key, value, self.heads[bucket]));
        self.heads[bucket] = self.entries.len() as u32 - 1;
    }

    #[cold]
    fn grow(&mut self) {
        let old = std::mem::replace(self, Self::with_room(self.heads.len()));
        old.entries
            .into_iter()
            .for_each(|(key, value, _)| self.push(key, value));
    }

    pub fn truncate(&mut self, len: usize) {
        for index in (len..self.entries.len()).rev() {
            let (key, _, next) = self.entries[index];
            let bucket = self.bucket(key);
            self.heads[bucket] = next;
        }
        self.entries.truncate(len);
    }
}

/// A fixed list for each of the keys `0..keys`, all in one array.
#[derive(Default)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub fn new(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; keys + 2];
        pairs
            .clone()
            .for_each(|(key, _)| starts[key as usize + 2] += 1);
        (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); starts[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            items[starts[key as usize + 1] as usize] = item;
            starts[key as usize + 1] += 1;
        });
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, key: u32) -> &[T] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}
