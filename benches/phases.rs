//! Criterion benchmarks of each phase, on generated families.

#[path = "support/families.rs"]
mod families;

use std::time::Duration;

use criterion::Criterion;
use sci_sat::{Options, ParseOptions, Proof, Statistics, check, decide, parse};

type Phase = fn(Statistics) -> Duration;

const CASES: [(&str, usize); 8] = [
    ("tower", 500),
    ("horn", 200),
    ("context", 5000),
    ("cycle", 5000),
    ("diamond", 500),
    ("ladder", 5000),
    ("pigeons", 6),
    ("clauses", 70),
];
const PHASES: [(&str, Phase); 4] = [
    ("encode", |spent| spent.encoding),
    ("solve", |spent| spent.solving),
    ("replay", |spent| spent.replay),
    ("check", |spent| spent.checking),
];

fn main() {
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    let mut criterion = quick.configure_from_args();
    let mut options = Options::default();
    options.proof = Proof::Lemmas;
    for (family, size) in CASES {
        let (text, mut group) = (
            families::text(family, size, 1),
            criterion.benchmark_group(format!("{family} {size}")),
        );
        let read = || {
            parse(&text, &ParseOptions::default())
                .expect("a family is well formed")
                .remove(0)
        };
        let problem = read();
        group.bench_function("read", |bencher| bencher.iter(read));
        for (name, phase) in PHASES {
            // A phase runs only within a whole decision, so a short one is timed a few times and scaled.
            let total = |runs: u64| {
                (0..runs.min(3))
                    .map(|_| phase(decide(&problem, &options).statistics()))
                    .sum::<Duration>()
                    .mul_f64(runs as f64 / runs.min(3) as f64)
            };
            group.bench_function(name, |bencher| bencher.iter_custom(total));
        }
        let answer = decide(&problem, &options);
        let certificate = answer.certificate().expect("the families are decided");
        group.bench_function("write certificate", |bencher| {
            bencher.iter(|| certificate.to_string())
        });
        let file = certificate.to_string();
        group.bench_function("read and check certificate", |bencher| {
            bencher.iter(|| check(&file).expect("the certificate is sound"))
        });
        group.finish();
    }
    criterion.final_summary();
}
