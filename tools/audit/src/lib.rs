//! The library that `oxprintf --audit` preloads. glibc answers every call. Before that, glibc and
//! oxprintf each format the call aside, and their texts and times go into the ledger.
//!
//! It takes no heap, and keeps no descriptor open.

#![no_std]

mod aside;
mod character;
mod detour;
mod entries;
mod glibc;
mod judge;
mod lane;
mod ledger;
mod observe;
mod record;
mod room;
mod sandbox;
mod screen;
mod seccomp;
mod segment;
mod starts;
mod stream;
mod successor;

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    oxprintf_exports::on_panic()
}
