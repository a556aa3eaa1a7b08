//! Macaulay matrices: symbolic preprocessing and the lane sweep.
