//! The contestants in Rust. Each gets the text of the format, and its own kind of arguments.

use std::hint::black_box;

use fish_printf::ToArg;
use oxprintf_core::typed::{self, Arg};
use sprintf::Printf;

use crate::arguments::Call;
use crate::peers::{ROOM, Runner, into_buffer, units};

/// No real format has more arguments.
const MOST: usize = 32;

pub fn runner(name: &str) -> Runner {
    let length = |result: Result<usize, typed::Error>| result.map_or(-1, |it| it as _);
    match name {
        "to_slice" => into_buffer(ROOM, move |buffer, call| {
            length(typed::to_slice(buffer, call.format.as_bytes(), call.args))
        }),
        "Format" => into_buffer(ROOM, move |buffer, call| {
            call.parsed.map_or(-1, |format| length(typed::to_slice(buffer, format, call.args)))
        }),
        "to_string" => into_string(|call| typed::to_string(call.format.as_bytes(), call.args).ok()),
        "sprintf" => into_string(|call| {
            let mut args: [&dyn Printf; MOST] = [&0; _];
            args.iter_mut().zip(call.plain).for_each(|(place, it)| *place = it.for_sprintf());
            sprintf::vsprintf(text_of(call), args.get(..call.args.len())?).ok()
        }),
        "fish-printf" => into_string(|call| {
            let mut text = String::new();
            let mut print =
                |args: &mut [_]| fish_printf::printf_c_locale(&mut text, text_of(call), args);
            // On the stack where they are few, as its own macro has them.
            match call.plain {
                [a] => print(&mut [a.for_fish()]),
                [a, b] => print(&mut [a.for_fish(), b.for_fish()]),
                [a, b, c] => print(&mut [a.for_fish(), b.for_fish(), c.for_fish()]),
                all => print(&mut all.iter().map(Plain::for_fish).collect::<Vec<_>>()),
            }
            .ok()?;
            Some(text)
        }),
        _ => panic!("there is no peer {name}"),
    }
}

fn text_of<'c>(call: &Call<'c>) -> &'c str {
    // SAFETY: the benchmark's formats are ASCII.
    unsafe { str::from_utf8_unchecked(call.format.as_bytes()) }
}

fn into_string(print: impl Fn(&Call<'_>) -> Option<String> + 'static) -> Runner {
    Box::new(move |calls, mut check| {
        for call in calls {
            let text = black_box(print(call));
            if let Some(results) = &mut check {
                results.push(
                    text.map_or((-1, Vec::new()), |it| (it.len() as _, units(it.as_bytes()))),
                );
            }
        }
    })
}

/// An argument as a Rust value.
pub enum Plain {
    Integer(i64),
    Float(f64),
    Text(&'static str),
}

impl Plain {
    pub fn of(arg: Arg<'static>) -> Self {
        match arg {
            Arg::Int(value) => Self::Integer(value),
            Arg::Double(value) => Self::Float(value),
            Arg::Bytes(bytes) => Self::Text(str::from_utf8(bytes).unwrap_or_default()),
            // The crates then give other text, and the format is left out.
            _ => Self::Text(""),
        }
    }

    fn for_sprintf(&self) -> &dyn Printf {
        match self {
            Self::Integer(value) => value,
            Self::Float(value) => value,
            Self::Text(value) => value,
        }
    }

    fn for_fish(&self) -> fish_printf::Arg<'static> {
        match *self {
            Self::Integer(value) => value.to_arg(),
            Self::Float(value) => value.to_arg(),
            Self::Text(value) => value.to_arg(),
        }
    }
}
