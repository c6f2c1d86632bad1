//! The echo: the input, repeated as Otter repeats it.
//!
//! It is written during reading, because each line uses the operators and flags of its moment.

use lontra_extend::profile::{Note, Profile};
use lontra_search::Setting;

pub(super) struct Echo {
    text: String,
    wanted: bool,
    /// Set within a file that `clear(echo_included_files)` hides.
    pub muted: bool,
}

impl Echo {
    pub fn new(wanted: bool) -> Echo {
        Echo { text: String::new(), wanted, muted: false }
    }

    /// The text to append to, unless there is to be no echo now.
    pub fn text(&mut self) -> Option<&mut String> {
        (self.wanted && !self.muted).then_some(&mut self.text)
    }

    pub fn line(&mut self, line: &str) {
        if let Some(text) = self.text() {
            text.push_str(line);
            text.push('\n');
        }
    }

    /// A line with an empty one before it.
    pub fn heading(&mut self, line: &str) {
        self.line("");
        self.line(line);
    }

    pub fn dependents(&mut self, implied: &[Setting]) {
        for setting in implied {
            self.line(&format!("   dependent: {setting}."));
        }
    }

    /// What the top level of a profile changed.
    pub fn profile(&mut self, profile: &Profile, changed: &[Setting]) {
        self.line(&format!("% Using the profile {}.", profile.name()));
        for setting in changed {
            self.line(&format!("%    {setting}."));
        }
    }

    /// What the rules of the profiles said and did.
    pub fn notes(&mut self, notes: &[Note]) {
        let mut after_message = false;
        for note in notes {
            match note {
                Note::Message(message) => self.heading(message.trim_end()),
                Note::Dependent(setting) => {
                    if after_message {
                        self.line("");
                    }
                    self.dependents(&[*setting]);
                }
            }
            after_message = matches!(note, Note::Message(_));
        }
    }

    pub fn into_text(self) -> String {
        self.text
    }
}
