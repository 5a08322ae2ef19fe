//! Encrypted control loops, covert attacks on them, and their verification.
#![no_std]
