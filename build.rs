//! With the `header` feature, writes the generated files of `include` to `OUT_DIR`, where a test
//! compares them with the committed ones. `make bindings` sends them to `include` instead.

#[cfg(feature = "header")]
mod bindings;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    bindings::write();
}
