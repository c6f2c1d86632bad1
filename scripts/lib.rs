//! The files of this folder as text, so that an installed program has them. A new file needs a line
//! here.

macro_rules! files {
    ($folder:literal, $suffix:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!($folder, $name, $suffix)))),*]
    };
}

/// The name and the text of each script.
pub const SCRIPTS: &[(&str, &str)] = files! { "", ".rhai":
    "adaptive-limit",
    "goal-symbols",
    "lists",
    "number-theory",
    "queues",
    "random",
    "resonance",
    "semantic",
    "sine",
    "subformula",
    "tail",
};

/// The name and the text of each campaign.
pub const CAMPAIGNS: &[(&str, &str)] = files! { "campaigns/", ".rhai":
    "implications",
    "independence",
    "lemmas",
    "minimize",
    "shorten",
    "sketches",
};

/// The name and the text of each profile.
pub const PROFILES: &[(&str, &str)] = files! { "profiles/", ".toml":
    "auto1",
    "auto2",
    "portfolio",
    "portfolio-1",
};

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    #[test]
    fn every_file_is_listed() {
        for (folder, suffix, listed) in [
            ("", ".rhai", super::SCRIPTS),
            ("campaigns", ".rhai", super::CAMPAIGNS),
            ("profiles", ".toml", super::PROFILES),
        ] {
            let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
            let files = files.map(|entry| entry.unwrap().file_name());
            let mut names: Vec<_> = files
                .filter_map(|file| Some(file.to_str()?.strip_suffix(suffix)?.to_owned()))
                .collect();
            names.sort();
            assert_eq!(names, listed.iter().map(|&(name, _)| name).collect::<Vec<_>>());
        }
    }
}
