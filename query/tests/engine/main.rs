mod agreement;
mod help;
mod naive;
mod parsing;
mod patterns;
mod random_corpus;
mod random_query;
mod random_tiers;
mod tiers;

/// `CORPUS_TEST_ROUNDS=50` makes the seeded tests fifty times as long.
fn rounds(quick: u64) -> u64 {
    quick * std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}
