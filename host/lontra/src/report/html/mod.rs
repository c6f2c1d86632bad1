//! What the HTML pages share: one self-contained file, one style, and names that stay text.
//!
//! ```
//! use lontra::report::html::{Page, escape};
//!
//! let body = format!("<p>{}</p>", escape("a < b"));
//! let data = serde_json::json!({ "name": "</script>" });
//! let page = Page { title: "Example", style: "", body: &body, data: &data, script: "" }.render();
//! assert!(page.contains("<p>a &lt; b</p>") && page.contains(r#"{"name":"\u003c/script>"}"#));
//! ```

/// The parts of a page.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    /// Plain text.
    pub title: &'a str,
    /// CSS, which follows the base style.
    pub style: &'a str,
    /// HTML, in which all that the user wrote has passed through [`escape`].
    pub body: &'a str,
    /// What the script finds as JSON in the element with the id `data`.
    pub data: &'a serde_json::Value,
    /// JavaScript, which runs once the body is there. It can call the functions of `base.js`.
    pub script: &'a str,
}

impl Page<'_> {
    /// The whole file. Its policy lets it fetch nothing.
    pub fn render(&self) -> String {
        let Page { title, style, body, data, script } = self;
        // Only a `<` can end a script element, and in JSON it can stand only within a string.
        let data = data.to_string().replace('<', "\\u003c");
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{base}{style}</style>
</head>
<body>
{body}
<script type="application/json" id="data">{data}</script>
<script>
{helpers}{script}</script>
</body>
</html>
"#,
            title = escape(title),
            base = include_str!("base.css"),
            helpers = include_str!("base.js"),
        )
    }
}

/// A text as HTML, fit for an element or a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => html.push_str("&amp;"),
            '<' => html.push_str("&lt;"),
            '>' => html.push_str("&gt;"),
            '"' => html.push_str("&quot;"),
            '\'' => html.push_str("&#39;"),
            '\n' | '\t' => html.push(character),
            _ if character.is_control() => html.push(char::REPLACEMENT_CHARACTER),
            _ => html.push(character),
        }
    }
    html
}
