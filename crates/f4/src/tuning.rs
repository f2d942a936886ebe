//! The numbers that trade one cost against another, and the limits. No answer depends on them.
//!
//! Waking a thread takes about 50 µs, or 10⁴ to 10⁵ simple operations. Each `PARALLEL_` threshold is
//! the size at which one kind of loop outlasts that.

/// Matrix entries so far, from which the independent matrices of a round go to other threads.
pub(crate) const PARALLEL_ROUND: usize = 1 << 15;
/// Entries of a matrix whose rows are reduced eight at a time.
pub(crate) const PARALLEL_LANES: usize = 1 << 15;
/// Entries of a matrix whose rows are reduced one at a time, or of an echelon form to be made reduced.
pub(crate) const PARALLEL_ROWS: usize = 1 << 14;
/// Monomials to be sorted.
pub(crate) const PARALLEL_SORT: usize = 1 << 11;
/// Words of monomials or coefficients to be copied or converted.
pub(crate) const PARALLEL_WORDS: usize = 1 << 15;
/// Entries of a trace to be replayed for eight primes.
pub(crate) const PARALLEL_REPLAY: usize = 2_000;

/// The entries that a thread numbers at a time: enough to hide the lock on the queue.
pub(crate) const ENTRIES_IN_A_SHARE: usize = 1 << 12;
/// The monomials for which a thread seeks reducers at a time.
pub(crate) const MONOMIALS_IN_A_SHARE: usize = 1 << 8;
/// The most rows that a thread reduces at a time. With more, the last share leaves the others idle.
pub(crate) const MOST_ROWS_IN_A_SHARE: usize = 16;
/// The words that a thread unpacks at a time. Neighbours often share a tail, unpacked once.
pub(crate) const WORDS_IN_A_SHARE: usize = 1 << 15;
/// The new elements for which a thread finds the pairs at a time.
pub(crate) const ELEMENTS_IN_A_SHARE: usize = 16;
/// The pairs that a thread tests by the chain criterion at a time.
pub(crate) const PAIRS_IN_A_SHARE: usize = 1 << 9;
/// The tables that threads number monomials in. Each adds to the merging that one thread is left with.
pub(crate) const MOST_SHARDS: usize = 8;
/// The rows of the matrices that are built side by side. A competing route can be suspended only
/// between such batches, and threads wait for each other there.
pub(crate) const ROWS_IN_A_BATCH: usize = 1 << 12;
/// The matrices of a share use the same memory. With fewer shares, the last leaves the other threads idle.
pub(crate) const SHARES_IN_A_BATCH: usize = 64;

/// Up to so many variables a mask is built field by field. That is slower than word by word, but
/// wastes no bits on the empty fields of the last word.
pub(crate) const FEW_VARIABLES: usize = 12;
/// The words of a row of a sieve. Longer rows share the bookkeeping, but most searches end early.
pub(crate) const WORDS_IN_A_SIEVE_ROW: usize = 8;
/// Once each monomial of a table has been sought so often, the processor predicts that the next is known.
pub(crate) const SEARCHES_PER_MONOMIAL: usize = 8;
/// So few monomials are compared directly, which costs less than making a key for each.
pub(crate) const FEW_MONOMIALS: usize = 2;
/// The exponents that a sieve in few variables tells apart. Each costs a bit for every lead and variable.
pub(crate) const EXPONENTS_IN_A_SIEVE: usize = 32;

/// With so many entries a column, a reduction touches most columns, and noting which does not pay.
pub(crate) const DENSE_ENTRIES_PER_COLUMN: usize = 8;
/// Sharing a tail with fewer terms saves less than looking it up costs.
pub(crate) const SHORTEST_SHARED_TAIL: usize = 8;
/// A Hilbert series costs about as much as so many matrix entries for each word of the leading
/// monomials. It is computed only after matrices that have cost more.
pub(crate) const ENTRIES_PER_SERIES_WORD: usize = 40;
/// The terms of a Hilbert numerator grow exponentially with the rank of its grading. Beyond this one they
/// cost more than the matrices that they save, and missing elements are counted by degree alone.
pub(crate) const HIGHEST_RANK_OF_A_SERIES: usize = 5;
/// Over Q an echelon form is lifted from primes once its last lead is so many times as long as its first.
pub(crate) const MOST_SWELL: u64 = 2;
/// It must also have gained so many bits, below which integers cost about as much as residues.
pub(crate) const HARMLESS_BITS: u64 = 256;
/// Row operations over a principal ideal ring between two looks at the clock.
pub(crate) const STEPS_BETWEEN_CHECKS: usize = 32;

/// Fewer rows than this seldom span more than one batch of random combinations finds.
pub(crate) const FEW_ROWS: usize = 96;
/// Modulo a prime above 2³¹, random combinations pay from so many rows on.
pub(crate) const FEW_ROWS_FOR_LARGE_PRIMES: usize = 16;
/// Looking at a column costs about as much as so many products.
pub(crate) const PRODUCTS_PER_SCAN: usize = 2;
/// A matrix's own rows may lose one part in so many of what they have saved.
pub(crate) const SHARE_AT_RISK: usize = 8;
/// A batch of own rows is cheap if so many like it cost less than one batch of combinations.
pub(crate) const CHEAP_BATCHES: usize = 6;
/// Sparse rows are independent here and there, not first. So cheap batches may also lose the price
/// of one batch of combinations for so many rows.
pub(crate) const ROWS_PER_PRICE: usize = 512;

/// Beyond so many columns or entries a matrix could neither be stored nor eliminated.
pub(crate) const MOST_COLUMNS: usize = 1 << 25;
pub(crate) const MOST_ENTRIES: usize = u32::MAX as usize;
/// The words of the monomials of the columns. They then take 2 GB.
pub(crate) const MOST_COLUMN_WORDS: usize = 1 << 28;
/// The exponents of a result. They then take 8 GB.
pub(crate) const MOST_EXPONENTS: usize = 1 << 31;
