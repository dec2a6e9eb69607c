//! Numbers that are types of their own, and vectors that only the right type can index.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A place in an [`IndexVec`].
pub trait Key: Copy {
    fn at(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Defines a [`Key`] of 32 bits.
macro_rules! key {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// Stands for none, where an `Option` would double an array. It is the greatest
            /// value, and past the end of every vector.
            pub const NONE: Self = Self(u32::MAX);
        }

        impl Default for $name {
            fn default() -> Self {
                Self::NONE
            }
        }

        impl $crate::engines::sat::Key for $name {
            #[inline]
            fn at(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use key;

/// An item for each key, from the first on.
pub struct IndexVec<K, T> {
    items: Vec<T>,
    keys: PhantomData<K>,
}

impl<K: Key, T> IndexVec<K, T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<&T> {
        self.items.get(key.index())
    }

    /// The key that the next item will get.
    #[inline]
    pub fn next_key(&self) -> K {
        K::at(self.items.len())
    }

    #[inline]
    pub fn push(&mut self, item: T) -> K {
        let key = self.next_key();
        self.items.push(item);
        key
    }

    pub fn keys(&self) -> impl Iterator<Item = K> + Clone + use<K, T> {
        (0..self.items.len()).map(K::at)
    }

    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    #[inline]
    pub fn swap(&mut self, a: K, b: K) {
        self.items.swap(a.index(), b.index());
    }

    pub fn reserve(&mut self, more: usize) {
        self.items.reserve(more);
    }
}

impl<K: Key, T: Clone> IndexVec<K, T> {
    pub fn filled(len: usize, item: T) -> Self {
        vec![item; len].into()
    }

    pub fn resize(&mut self, len: usize, item: T) {
        self.items.resize(len, item);
    }
}

impl<K, T> From<Vec<T>> for IndexVec<K, T> {
    fn from(items: Vec<T>) -> Self {
        let keys = PhantomData;
        Self { items, keys }
    }
}

impl<K, T> Default for IndexVec<K, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<K, T> FromIterator<T> for IndexVec<K, T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<K: Key, T> Index<K> for IndexVec<K, T> {
    type Output = T;

    #[inline]
    fn index(&self, key: K) -> &T {
        &self.items[key.index()]
    }
}

impl<K: Key, T> IndexMut<K> for IndexVec<K, T> {
    #[inline]
    fn index_mut(&mut self, key: K) -> &mut T {
        &mut self.items[key.index()]
    }
}
