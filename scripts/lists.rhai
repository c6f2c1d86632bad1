// Functions on lists such as `[a,b,c]`.
//
// The term stays as it is until the list is complete, so `$LENGTH([a|x])` waits for `x`. Tests of
// identity also wait for their terms to be ground, since a variable might yet become anything.
// A script can also use the functions: `import "lists" as lists;`

evaluable("$LENGTH", "term -> int", length_of);
evaluable("$NTH", "int, term -> term", element_at);
evaluable("$LAST", "term -> term", last_of);
evaluable("$TAKE", "int, term -> term", first_n);
evaluable("$DROP", "int, term -> term", without_first_n);
evaluable("$APPEND", "term, term -> term", appended);
evaluable("$REVERSE", "term -> term", reversed);
evaluable("$MEMBER", "term, term -> bool", is_member);
evaluable("$REMOVE", "term, term -> term", without);
evaluable("$DISTINCT", "term -> bool", are_distinct);
evaluable("$RANGE", "int, int -> term", from_to);
evaluable("$SORT", "term -> term", sorted);
evaluable("$TOTAL", "term -> int", total);

fn length_of(list) {
    list.elements?.len()
}

// The first element is number 1.
fn element_at(n, list) {
    if n >= 1 { list.elements?.get(n - 1) }
}

fn last_of(list) {
    list.elements?.get(-1)
}

fn first_n(n, list) {
    if n >= 0 { list.elements?.extract(0, n) }
}

fn without_first_n(n, list) {
    if n >= 0 { list.elements?.extract(n) }
}

fn appended(front, back) {
    if front.is_list && back.is_list { front.elements + back.elements }
}

fn reversed(list) {
    let elements = list.elements;
    elements?.reverse();
    elements
}

fn is_member(element, list) {
    if list.is_list {
        let is_found = list.elements.some(|other| other == element);
        if is_found || element.is_ground && list.is_ground { is_found }
    }
}

// Every occurrence goes.
fn without(element, list) {
    if element.is_ground && list.is_ground { list.elements?.filter(|other| other != element) }
}

fn are_distinct(list) {
    if list.is_list && list.is_ground {
        let seen = #{};
        for element in list.elements {
            seen[element.text] = true;
        }
        seen.len() == list.elements.len()
    }
}

// Both ends belong to it.
fn from_to(first, last) {
    if last.to_float() - first.to_float() < 1_000_000 {
        let numbers = [];
        for n in first..=last {
            numbers.push(n);
        }
        numbers
    }
}

private fn integers(list) {
    if list.is_list && list.elements.all(|element| element.is_int) {
        list.elements.map(|element| element.value)
    }
}

// A list of integers, least first.
fn sorted(list) {
    let numbers = integers(list);
    numbers?.sort();
    numbers
}

fn total(list) {
    try { return integers(list)?.reduce(|sum, n| sum + n, 0); } catch { }
}
