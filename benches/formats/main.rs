//! Times printf implementations on formats from standard input.
//!
//! usage: formats TURNS ROUNDS PEER...
//!
//! Each line of input is a route, a signature and a format in hexadecimal, between tabs. TURNS
//! lines make a group, whose formats take turns at random. For each group it prints each peer's
//! nanoseconds for a call, and the share of its outputs that differ from the first peer's.

mod arguments;
mod peers;
mod rust_peers;
mod spread;

use std::ffi::CString;
use std::time::{Duration, Instant};

use arguments::{Call, Lists, Values};
use peers::Peer;

const CALLS: usize = 2048;
/// Calls that take this long in all are enough to time.
const LONG_ENOUGH: Duration = Duration::from_millis(20);

struct Case {
    route: String,
    signature: String,
    format: CString,
}

fn read_case(line: &str) -> Case {
    let fields: Vec<&str> = line.split('\t').collect();
    let byte = |at: usize| u8::from_str_radix(&fields[2][at..at + 2], 16).unwrap();
    let format = CString::new((0..fields[2].len()).step_by(2).map(byte).collect::<Vec<u8>>());
    Case { route: fields[0].into(), signature: fields[1].into(), format: format.unwrap() }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn measure(peers: &[Peer], route: &str, mut calls: &[Call<'_>], rounds: usize) {
    let runners: Vec<_> = peers.iter().map(|peer| peer.runner(route)).collect();
    let mut outputs = vec![Vec::new(); peers.len()];
    for (run, output) in runners.iter().zip(&mut outputs) {
        // SAFETY: the address is the thread's own errno.
        unsafe { *libc::__errno_location() = libc::ENOENT };
        let start = Instant::now();
        run(calls, Some(output));
        if start.elapsed() > 8 * LONG_ENOUGH {
            calls = &calls[..calls.len() / 8];
        }
    }
    let mut times: Vec<Vec<f64>> = vec![Vec::new(); peers.len()];
    for _ in 0..rounds {
        for (run, times) in runners.iter().zip(&mut times) {
            let start = Instant::now();
            run(calls, None);
            times.push(start.elapsed().as_nanos() as f64 / calls.len() as f64);
        }
    }
    for (own, output) in times.iter().zip(&outputs) {
        // Times are compared within each round, since the machine's speed drifts between them.
        let ratio = median(own.iter().zip(&times[0]).map(|(own, first)| own / first).collect());
        let wrong = output.iter().zip(&outputs[0]).filter(|(own, first)| own != first).count();
        print!("{} {} ", ratio * median(times[0].clone()), wrong as f64 / output.len() as f64);
    }
    println!();
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let [turns, rounds] = [0, 1].map(|at| words[at].parse::<usize>().unwrap());
    let peers: Vec<Peer> = words[2..].iter().map(|word| Peer::new(word)).collect();
    // SAFETY: there is no other thread.
    assert!(!unsafe { libc::setlocale(libc::LC_ALL, c"".as_ptr()) }.is_null(), "no such locale");

    let cases: Vec<Case> = std::io::stdin().lines().map(|it| read_case(&it.unwrap())).collect();
    let mut values = Values::new();
    for group in cases.chunks_exact(turns) {
        let mut lists = Lists::default();
        for _ in 0..CALLS {
            let case = &group[values.below(turns)];
            lists.add(&mut values, &case.format, case.signature.as_bytes());
        }
        measure(&peers, &group[0].route, &lists.calls(), rounds);
    }
}
