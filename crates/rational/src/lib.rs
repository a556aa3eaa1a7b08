//! Gröbner bases over the rationals, lifted from many primes.
