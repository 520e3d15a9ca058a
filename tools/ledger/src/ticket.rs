//! What the launcher tells the processes of an audit, through their environment.

use core::fmt;

use crate::key_of;

#[derive(Clone, Copy)]
pub struct Ticket {
    /// The segment that holds the ledger of the launcher's user.
    pub ledger: i32,
    /// An empty segment that every user can see. It exists only while the launcher waits for calls.
    pub beacon: i32,
    /// The launcher's own [`confinement`].
    pub confinement: u32,
    /// Makes the keys of other users' ledgers hard to guess.
    pub salt: u64,
    /// Marks the ledgers of this audit. Unlike a key, it shows in no listing.
    pub secret: u64,
}

impl Ticket {
    pub fn parse(text: &[u8]) -> Option<Self> {
        let mut numbers = text.split(|&byte| byte == b'-').map(number);
        let mut next = || numbers.next().flatten();
        Some(Self {
            ledger: next()? as i32,
            beacon: next()? as i32,
            confinement: next()? as u32,
            salt: next()?,
            secret: next()?,
        })
    }

    /// The key under which the processes of another user make and find their ledger. 0 is no key.
    pub fn key_for(self, user: u32) -> i32 {
        key_of((self.salt, user)) as i32 | 1
    }
}

impl fmt::Display for Ticket {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ledger, beacon, confinement, salt, secret } = self;
        write!(f, "{ledger}-{beacon}-{confinement}-{salt}-{secret}")
    }
}

/// A number that grows with each seccomp filter, from the text of /proc/self/status. Before Linux 5.9,
/// that shows only the first filter.
pub fn confinement(status: &[u8]) -> u32 {
    let lines = status.split(|&byte| byte == b'\n').filter(|line| line.starts_with(b"Seccomp"));
    let values = lines.filter_map(|line| number(line.rsplit(|&byte| byte == b'\t').next()?));
    values.fold(0, |sum, value| sum.saturating_add(value as u32))
}

fn number(digits: &[u8]) -> Option<u64> {
    core::str::from_utf8(digits).ok()?.parse().ok()
}
