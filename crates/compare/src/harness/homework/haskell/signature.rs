//! Parses Haskell type signatures, as GHCi prints them.

/// A signature of the shape `name :: context => parameter -> … -> result`.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// The name, qualified with its module if it would otherwise be ambiguous.
    pub name: String,
    pub context: String,
    pub parameters: Vec<String>,
    pub result: String,
}

impl Signature {
    pub fn read(line: &str) -> Option<Self> {
        let (name, ty) = line
            .split_once(" :: ")
            .filter(|(name, _)| !name.contains(' '))
            .or_else(|| line.rsplit_once(" :: "))?;
        let ty =
            ty.strip_prefix("forall ").and_then(|it| it.split_once(". ")).map_or(ty, |it| it.1);
        let (context, ty) = ty.rsplit_once(" => ").unwrap_or(("", ty));
        // An arrow inside brackets belongs to a parameter.
        let is_open =
            |text: &str| text.matches(['(', '[']).count() > text.matches([')', ']']).count();
        let mut types: Vec<String> = Vec::new();
        for piece in ty.replace(" %1 -> ", " -> ").split(" -> ") {
            match types.last_mut().filter(|last| is_open(last)) {
                Some(open) => *open += &format!(" -> {piece}"),
                None => types.push(piece.trim().to_owned()),
            }
        }
        let (name, context) = (name.to_owned(), context.to_owned());
        Some(Self { name, context, result: types.pop()?, parameters: types })
    }

    pub fn unqualified_name(&self) -> &str {
        unqualified(&self.name)
    }

    pub fn is_constructor(&self) -> bool {
        self.unqualified_name().starts_with(char::is_uppercase)
            || self.name.ends_with(')') && self.name.contains(':')
    }

    pub fn is_function(&self) -> bool {
        self.unqualified_name().starts_with(char::is_lowercase)
    }

    pub fn ty(&self) -> String {
        [&self.parameters[..], std::slice::from_ref(&self.result)].concat().join(" -> ")
    }
}

/// Removes the module from a name: `Lang.Syntax.Num` becomes `Num`.
pub fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// Returns the names in a type: `Maybe` and `T` for `Maybe (T)`.
pub fn names_in(ty: &str) -> impl Iterator<Item = &str> {
    ty.split([' ', '(', ')', '[', ']', ',']).filter(|word| !word.is_empty())
}

/// Returns the outermost type constructor: `Maybe` for `Maybe T`.
pub fn head(ty: &str) -> &str {
    ty.split(' ').next().unwrap_or(ty)
}
