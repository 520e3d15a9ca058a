//! Values that several processes share, and a hash table of them.

use core::hash::{BuildHasher, Hash};
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI64, AtomicU8, AtomicU32, AtomicU64};

const FREE: u64 = 0;
/// How many slots a key may lie from its first choice.
const REACH: usize = 64;

pub fn key_of(value: impl Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value).max(FREE + 1)
}

#[repr(C)]
pub struct Table<T, const N: usize> {
    keys: [AtomicU64; N],
    used: AtomicU64,
    /// Keys that were turned away once.
    waiting: [AtomicU64; 256],
    entries: [T; N],
    /// Stands for all keys that found no room.
    pub rest: T,
}

impl<T, const N: usize> Table<T, N> {
    /// The entry for a key from [`key_of`]. Whoever makes it calls `describe` with it.
    pub fn entry(&self, key: u64, describe: impl FnOnce(&T)) -> &T {
        for index in Self::places(key) {
            let mut owner = self.keys[index].load(Relaxed);
            if owner == FREE {
                if !self.admits(key) {
                    break;
                }
                match self.keys[index].compare_exchange(FREE, key, Relaxed, Relaxed) {
                    Ok(_) => {
                        self.used.fetch_add(1, Relaxed);
                        describe(&self.entries[index]);
                        return &self.entries[index];
                    }
                    Err(winner) => owner = winner,
                }
            }
            if owner == key {
                return &self.entries[index];
            }
        }
        &self.rest
    }

    pub fn contains(&self, key: u64) -> bool {
        Self::places(key)
            .any(|index| self.keys.get(index).is_some_and(|it| it.load(Relaxed) == key))
    }

    fn places(key: u64) -> impl Iterator<Item = usize> {
        (0..REACH).map(move |step| (key as usize % N + step) % N)
    }

    /// Half of the room is kept for keys that come again soon, so that formats which a program makes
    /// up and uses once cannot crowd out one that matters.
    fn admits(&self, key: u64) -> bool {
        self.used.load(Relaxed) < N as u64 / 2
            || self.waiting[key as usize % self.waiting.len()].swap(key, Relaxed) == key
    }

    /// The entries that are in use, without [`rest`](Self::rest).
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let slots = self.keys.iter().zip(&self.entries);
        slots.filter(|(key, _)| key.load(Relaxed) != FREE).map(|(_, entry)| entry)
    }
}

#[repr(transparent)]
pub struct Number(AtomicI64);

impl Number {
    pub fn add(&self, amount: i64) {
        self.0.fetch_add(amount, Relaxed);
    }

    pub fn get(&self) -> i64 {
        self.0.load(Relaxed)
    }
}

/// The first `N` bytes of a text.
#[repr(C)]
pub struct Text<const N: usize> {
    /// Above `N` if there was more.
    length: AtomicU32,
    bytes: [AtomicU8; N],
}

impl<const N: usize> Text<N> {
    pub fn set(&self, mut text: impl Iterator<Item = u8>) {
        let stored = self.bytes.iter().zip(&mut text).map(|(to, byte)| to.store(byte, Relaxed));
        let length = stored.count() + usize::from(text.next().is_some());
        self.length.store(length as u32, Relaxed);
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.bytes.iter().take(self.length.load(Relaxed) as usize).map(|byte| byte.load(Relaxed))
    }

    pub fn is_cut(&self) -> bool {
        self.length.load(Relaxed) as usize > N
    }
}
