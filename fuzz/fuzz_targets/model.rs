#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| sci_sat_fuzz::typed_model(data));
