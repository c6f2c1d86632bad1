//! Loads an input in Prover9's language, for the prover and for the model finder, with its options and weights.
#![no_main]

use lontra::{Flag, Input, Param, Setting, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.in", bytes);
    lontra::syntax::prover9::are_prover9(std::slice::from_ref(&source));
    for (language, flag) in [("prover9", Flag::Superposition), ("mace4", Flag::FindModels)] {
        let settings = vec![
            Setting::param("language", language).expect("it is a language"),
            Setting::Flag(flag, true),
            Setting::Param(Param::MaxGiven, 1),
        ];
        let input = Input { sources: vec![source.clone()], settings, ..Input::default() };
        if let Err(errors) = input.load().and_then(|job| job.start_engine()) {
            assert!(errors.to_string().contains("ERROR"));
        }
    }
});
