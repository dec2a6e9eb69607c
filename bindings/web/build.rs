//! Lets the page supply the module's memory, and so choose its limit.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family: String| family == "wasm") {
        println!("cargo::rustc-link-arg-cdylib=--import-memory");
        // It is `FIRST_PAGES` in worker.js. Linking fails if the stack and the data need more.
        println!("cargo::rustc-link-arg-cdylib=--initial-memory={}", 4 << 20);
    }
}
