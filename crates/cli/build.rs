//! Links `corpus-query` to a fixed address on Linux. Relocating its tables of Unicode data would
//! take longer at each start than most queries do.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("OS") == "linux" && target("ENV") == "gnu" && !target("FEATURE").contains("crt-static") {
        println!("cargo::rustc-link-arg-bin=corpus-query=-no-pie");
    }
}
