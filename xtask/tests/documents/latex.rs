//! The text of `generated/latex/`.

use super::{assert_holds, generated, spec};

const DOCUMENT: &str = "latex/albert.tex";
const RULES: &str = "latex/albert-rules.tex";

#[test]
fn every_fragment_has_a_section_and_every_rule_is_defined_and_shown_once() {
    let spec = spec();
    assert_eq!(generated(DOCUMENT).matches("\n\\section{").count(), spec.sources.len());
    for rule in &spec.rules {
        assert_eq!(generated(RULES).matches(&format!("\\albertdefinerule{{{}}}", rule.name)).count(), 1);
        assert_eq!(generated(DOCUMENT).matches(&format!("\\albertshow{{{}}}", rule.name)).count(), 1);
    }
}

#[test]
fn a_rule_is_typeset_with_its_homs_and_its_dots() {
    assert_holds(
        generated(RULES),
        r"\albertpremise{{\Gamma}\;{\vdash_v}\;\albertvar{val}_{1}\;\albertsym{:}\;\albertvar{ty}_{1}\albertand \albertdots{..}\albertand {\Gamma}\;{\vdash_v}\;\albertvar{val}_{n}\;",
    );
    assert_holds(
        generated(RULES),
        r"\frac{{\albertvar{z}}}{{\albertkw{sum}\ \albertvar{z}\albertsym{,}\:\albertconst{1}\ \albertkw{end}}}",
    );
    assert_holds(generated(DOCUMENT), r"\albertkw{all}\ (\albertvar{z}_{m})^{m}\ \albertkw{end}");
    assert_holds(generated(RULES), r"\albertreading{rhs\_arg}\,\albertvar{id}");
    assert_holds(generated(RULES), r"{replaces typing\_T\_drop}");
}

#[test]
fn a_designers_text_stays_text() {
    let document = generated(DOCUMENT);
    assert_holds(
        document,
        r"Signs \_ \# \% \& \textbackslash{} \{ \} \textasciitilde{} \textasciicircum{} \textbar{} \textless{} \textgreater{} * \$ \albertquote{} -{}- ",
    );
    assert_holds(document, r"\albertchar{ß}{00DF} \ensuremath{\lambda} \ensuremath{\leq} \albertchar{漢}{6F22}");
    assert_holds(document, r"\texttt{a\textbar{}b\_\{c\}\textbackslash{}} and a lone \textasciigrave{} too.");
    assert_holds(document, r"\albertsym{\#\%\&\textbackslash{}\textasciitilde{}\textasciicircum{}\textbar{}");
    assert_holds(document, r"\albertsym{\ensuremath{\oplus}}");
    assert_holds(document, r"too long: WWWWWWWWWW\albertbreak{}WWWWWWWWWW\albertbreak{}");
    assert_holds(generated(RULES), r"{50\% of a\_b is \textbackslash{}relax\{\}.}");
}

#[test]
fn embeds_stand_before_the_rules_with_the_preambles_first() {
    let parts = [
        "\\albertrestore\n",
        "\\usepackage{amsmath} % for \\underset\n\\newcommand{\\myplus}",
        r"\mbox{ like \ensuremath{\albertvar{arg}_{1}\ \albertsym{+}\ \albertvar{arg}_{2}}} }",
        r"\renewcommand{\albertdots}",
        r"\albertdefinerule{sugar_rhs_plus2}",
    ];
    let places = parts.map(|part| generated(RULES).find(part).unwrap_or_else(|| panic!("missing: {part}")));
    assert!(places.is_sorted(), "{places:?}");
    assert!(!generated(RULES).contains("Not for LaTeX"));
}

#[test]
fn braces_balance() {
    for path in [DOCUMENT, RULES] {
        let text = generated(path).replace(r"\{", "").replace(r"\}", "");
        assert_eq!(text.matches('{').count(), text.matches('}').count(), "{path}");
    }
}
