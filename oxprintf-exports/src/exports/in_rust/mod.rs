//! What the C files of a Rust program call, beside the portable face. Those are in the folder `c`.

mod streams;
#[cfg(by_table)]
mod table;
