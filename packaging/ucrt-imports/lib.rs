//! This crate has no code. Its build script writes `imports.lib`, and names that file's folder to the
//! build script of `oxprintf`.

#![no_std]
