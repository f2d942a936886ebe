//! The parsers under libFuzzer. `fuzz/run` builds and starts it.

#![no_main]

#[path = "../../tests/suite/parsers.rs"]
mod parsers;

libfuzzer_sys::fuzz_target!(|text: &str| {
    parsers::check(text);
});
