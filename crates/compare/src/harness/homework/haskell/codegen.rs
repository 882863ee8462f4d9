//! Generates the Haskell code that constructs a student's terms and deconstructs their results.

use crate::cases::forms::list::Forms;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::haskell::ghci::string_literal;
use crate::harness::homework::haskell::scope::Scope;
use crate::harness::homework::haskell::signature::{Signature, head, names_in, unqualified};

/// The types whose values the driver can print without a generated instance.
const PRIMITIVE_TYPES: [&str; 9] =
    ["Int", "Integer", "Natural", "Int8", "Int64", "Bool", "Double", "String", "[Char]"];

/// The driver's functions that fix a polymorphic result type. They are tried in order.
pub const TYPE_DEFAULTS: [&str; 5] = ["settled", "inMaybe", "inEither", "asMaybe", "asInteger"];

/// Generates a statement that binds `conabeTerm` to a parser of terms. A nonstandard constructor is
/// included only if one of `forms` needs it, because its fields may have no `Read` instance.
pub fn term_reader(scope: &Scope, constructor_map: &ConstructorMap, forms: &Forms) -> String {
    let is_wanted = |constructor: &&Signature| {
        let name = constructor.unqualified_name();
        let mut in_forms = forms.0.iter().flat_map(|form| form.fixed_words());
        constructor_map.role_of(name).is_some() || in_forms.any(|word| word == name)
    };
    let row = |constructor: &Signature| {
        let mut reader = format!("ConabeDriver.constant {}", constructor.name);
        for field in &constructor.parameters {
            let field = if scope.is_term(field) { "conabeTerm" } else { "ConabeDriver.token" };
            reader += &format!(" ConabeDriver.<+> {field}");
        }
        format!("({}, {reader})", string_literal(constructor.unqualified_name()))
    };
    let constructors = scope.constructors_of(scope.term_type().unwrap_or_default());
    let rows: Vec<String> = constructors.into_iter().filter(is_wanted).map(row).collect();
    format!("let conabeTerm = ConabeDriver.oneOf [{}]", rows.join(", "))
}

/// Generates the `Result` instance that deconstructs values of the data type `ty`.
pub fn instance(scope: &Scope, ty: &str) -> String {
    let constructors = scope.constructors_of(ty);
    let applied = constructors.first().map_or(ty, |it| &it.result);
    let variables: Vec<&str> = names_in(applied).skip(1).collect();
    let can_show = |field: &str| {
        let field = scope.resolve(field);
        PRIMITIVE_TYPES.contains(&unqualified(field))
            || variables.contains(&field)
            || (scope.is_own_type(head(field)) && !field.contains("->"))
    };
    let arm = |constructor: &Signature| {
        let fields = constructor.parameters.iter().enumerate();
        let pattern: String = fields.clone().map(|(index, _)| format!(" f{index}")).collect();
        let shown = fields.map(|(index, field)| match can_show(field) {
            true => format!("ConabeDriver.toTree f{index}"),
            false => "ConabeDriver.opaque".to_owned(),
        });
        let (name, shown) =
            (string_literal(constructor.unqualified_name()), shown.collect::<Vec<_>>().join(", "));
        format!("toTree ({}{pattern}) = ConabeDriver.Node {name} [{shown}]", constructor.name)
    };
    let context: Vec<String> =
        variables.iter().map(|it| format!("ConabeDriver.Result {it}")).collect();
    let arms: Vec<String> = constructors.iter().copied().map(arm).collect();
    format!(
        "instance ({}) => ConabeDriver.Result ({applied}) where {{ {} }}",
        context.join(", "),
        arms.join("; ")
    )
}
