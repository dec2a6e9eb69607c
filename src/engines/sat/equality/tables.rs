//! Containers for the reasoner's inner loops, none of which allocates there.

use std::marker::PhantomData;

use crate::engines::sat::index::{IndexVec, Key};

/// Ends a bucket. It is past the end of the slots.
const END: u32 = u32::MAX;

/// A hash table whose slots leave in the reverse order of their coming.
#[derive(Default)]
pub struct StackTable<V> {
    /// The latest slot of each bucket. Their number is a power of two.
    heads: Vec<u32>,
    slots: Vec<Slot<V>>,
}

struct Slot<V> {
    key: u64,
    value: V,
    /// The slot that came to its bucket before it.
    next: u32,
}

impl<V: Copy> StackTable<V> {
    pub fn with_room(slots: usize) -> Self {
        let buckets = (2 * slots).max(16).next_power_of_two();
        Self {
            heads: vec![END; buckets],
            slots: Vec::with_capacity(slots),
        }
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn bucket(&self, key: u64) -> usize {
        let mixed = (key ^ key >> 27).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> 32) as usize & (self.heads.len() - 1)
    }

    #[inline]
    pub fn get(&self, key: u64) -> Option<V> {
        let mut next = self.heads[self.bucket(key)];
        while let Some(slot) = self.slots.get(next as usize) {
            if slot.key == key {
                return Some(slot.value);
            }
            next = slot.next;
        }
        None
    }

    /// Adds a key that the table lacks.
    #[inline]
    pub fn insert(&mut self, key: u64, value: V) {
        if 2 * self.slots.len() >= self.heads.len() {
            self.grow();
        }
        self.push(key, value);
    }

    #[inline]
    fn push(&mut self, key: u64, value: V) {
        let bucket = self.bucket(key);
        let next = self.heads[bucket];
        self.heads[bucket] = self.slots.len() as u32;
        self.slots.push(Slot { key, value, next });
    }

    #[cold]
    fn grow(&mut self) {
        let mut larger = Self::with_room(self.heads.len());
        for slot in &self.slots {
            larger.push(slot.key, slot.value);
        }
        *self = larger;
    }

    pub fn truncate(&mut self, len: usize) {
        // The latest slot is always the head of its bucket.
        for index in (len..self.slots.len()).rev() {
            let Slot { key, next, .. } = self.slots[index];
            let bucket = self.bucket(key);
            self.heads[bucket] = next;
        }
        self.slots.truncate(len);
    }
}

/// A fixed list for each key, all in one array.
#[derive(Default)]
pub struct Lists<K, T> {
    starts: Vec<u32>,
    items: Vec<T>,
    keys: PhantomData<K>,
}

impl<K: Key, T: Copy + Default> Lists<K, T> {
    /// Sorts `pairs` by counting, so that each list keeps their order.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (K, T)> + Clone) -> Self {
        // A list's length goes two places on, so that summing puts its start one place on.
        let mut starts = vec![0_u32; keys + 2];
        pairs
            .clone()
            .for_each(|(key, _)| starts[key.index() + 2] += 1);
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        // Filling a list moves that slot to its end, which is the start of the next.
        let mut items = vec![T::default(); starts[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            let free = &mut starts[key.index() + 1];
            items[*free as usize] = item;
            *free += 1;
        });
        let keys = PhantomData;
        Self {
            starts,
            items,
            keys,
        }
    }

    #[inline]
    pub fn of(&self, key: K) -> &[T] {
        let start = self.starts[key.index()] as usize;
        let end = self.starts[key.index() + 1] as usize;
        &self.items[start..end]
    }
}

/// A set that is emptied in one step: a key is in it if it bears the current stamp.
#[derive(Default)]
pub struct Marks<K> {
    stamps: IndexVec<K, u64>,
    current: u64,
}

impl<K: Key> Marks<K> {
    /// Empties the set, and makes room for this many keys.
    #[inline]
    pub fn reset(&mut self, keys: usize) {
        self.stamps.resize(keys, 0);
        self.current += 1;
    }

    #[inline]
    pub fn contains(&self, key: K) -> bool {
        self.stamps[key] == self.current
    }

    #[inline]
    pub fn insert(&mut self, key: K) {
        self.stamps[key] = self.current;
    }
}
