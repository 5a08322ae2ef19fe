//! Any bytes are refused, or are a ciphertext that writes the same bytes and can be decrypted.
#![no_main]

use std::sync::LazyLock;

use covertlab_core::Random;
use covertlab_core::ckks::{Ciphertext, Context, Parameters, SecretKey};

static CONTEXT: LazyLock<Context> = LazyLock::new(|| Context::new(Parameters::new(10, 1).unwrap()));

fn check(bytes: &[u8], secret: &SecretKey) {
    if let Ok(ciphertext) = Ciphertext::from_bytes(&CONTEXT, bytes) {
        assert!(ciphertext.to_bytes() == bytes);
        let _ = secret.decrypt(&ciphertext);
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let random = &mut Random::from_seed(1);
    let secret = SecretKey::generate(&CONTEXT, random);
    check(input, &secret);

    // To get past the checksum, the input also edits a real ciphertext, which is then sealed again.
    let level = input.len() % 2;
    let public = secret.public_key(1, random).unwrap();
    let mut bytes = public.encrypt(&[1.0], level, random).unwrap().to_bytes();
    bytes.truncate(bytes.len() - 4);
    for &[high, low, value] in input.as_chunks().0 {
        let place = usize::from(u16::from_be_bytes([high, low])) % bytes.len();
        bytes[place] = value;
    }
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    check(&bytes, &secret);
});
