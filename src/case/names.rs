//! Names as people type them: matching them, quoting them, and suggesting what was meant.

/// The spelling by which names are compared: letter case is ignored, and `_`, dashes and space are
/// alike.
pub fn fold(name: &str) -> String {
    name.trim().to_lowercase().replace(['_', ' ', '–'], "-")
}

/// The position of `name` among `known`, or else a message that says what a `noun` may be.
pub fn find(name: &str, known: &[impl AsRef<str>], noun: &str) -> Result<usize, String> {
    let (folded, known) = (fold(name), &Vec::from_iter(known.iter().map(AsRef::as_ref))[..]);
    known.iter().position(|&candidate| fold(candidate) == folded).ok_or_else(|| {
        let guess = nearest(&folded, known).map(|guess| format!("Did you mean `{guess}`? "));
        let (name, guess) = (excerpt(name), guess.unwrap_or_default());
        match known {
            [] => format!("unknown {noun} `{name}`: none is declared"),
            _ => format!("unknown {noun} `{name}`. {guess}Expected one of: {}", known.join(", ")),
        }
    })
}

/// The one of `all` that is called `name`.
pub fn choose<T: Copy>(
    name: &str,
    all: &[T],
    name_of: impl Fn(T) -> &'static str,
    noun: &str,
) -> Result<T, String> {
    let known: Vec<_> = all.iter().map(|&choice| name_of(choice)).collect();
    find(name, &known, noun).map(|index| all[index])
}

/// What other codes call the things that have short names here.
const SYNONYMS: [(&str, &str); 20] = [
    ("density", "rho"),
    ("pressure", "p"),
    ("velocity", "u"),
    ("pinf", "pi_inf"),
    ("outflow", "free"),
    ("transmissive", "free"),
    ("reflective", "wall"),
    ("reflecting", "wall"),
    ("symmetry", "wall"),
    ("axis", "wall"),
    ("far-field", "far"),
    ("farfield", "far"),
    ("non-reflecting", "far"),
    ("type", "kind"),
    ("kapila", "equilibrium"),
    ("tracer", "scalar"),
    ("cylindrical", "axisymmetric"),
    ("ln", "log"),
    ("interval", "every"),
    ("output-interval", "every"),
];

/// The known name that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = fold(&excerpt(name));
    let synonym = known.iter().find(|&&known| SYNONYMS.contains(&(&name, known)));
    synonym.copied().or_else(|| {
        let distances =
            known.iter().map(|&known| (strsim::osa_distance(&name, &fold(known)), known));
        let (distance, guess) = distances.min_by_key(|&(distance, _)| distance)?;
        (distance <= (name.chars().count() + 1) / 3).then_some(guess)
    })
}

/// The user's text, made short enough for a message and harmless to a terminal.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 120;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let head: String = characters.by_ref().take(LENGTH).collect();
    if characters.next().is_some() { head + "..." } else { head }
}
