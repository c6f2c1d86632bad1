// Number theory on 64-bit integers.
//
// Where a function is undefined, or its value is too large, the term stays as it is.
// A script can also use the functions: `import "number-theory" as numbers;`

evaluable("$ABS", "int -> int", absolute);
evaluable("$MIN", "int, int -> int", |a, b| min(a, b));
evaluable("$MAX", "int, int -> int", |a, b| max(a, b));
evaluable("$GCD", "int, int -> int", gcd);
evaluable("$LCM", "int, int -> int", lcm);
evaluable("$POW", "int, int -> int", power);
evaluable("$POW_MOD", "int, int, int -> int", power_mod);
evaluable("$INVERSE_MOD", "int, int -> int", inverse_mod);
evaluable("$ISQRT", "int -> int", isqrt);
evaluable("$FACTORIAL", "int -> int", factorial);
evaluable("$BINOMIAL", "int, int -> int", binomial);
evaluable("$FIBONACCI", "int -> int", fibonacci);
evaluable("$DIVIDES", "int, int -> bool", divides);
evaluable("$PRIME", "int -> bool", is_prime);
evaluable("$NEXT_PRIME", "int -> int", next_prime);
evaluable("$FACTORS", "int -> term", factors);
evaluable("$TOTIENT", "int -> int", totient);

// Overflow is an exception in Rhai; here it means "no value".
private fn checked(compute) {
    try { return compute.call(); } catch { }
}

fn absolute(n) {
    checked(|| n.abs())
}

fn gcd(a, b) {
    if b == 0 { absolute(a) } else if b == -1 { 1 } else { gcd(b, a % b) }
}

fn lcm(a, b) {
    if a == 0 || b == 0 { 0 } else { checked(|| (a / gcd(a, b) * b).abs()) }
}

fn power(base, exponent) {
    if exponent >= 0 { checked(|| base ** exponent) }
}

// The remainder that is never negative.
private fn residue(n, modulus) {
    let rest = n % modulus;
    if rest < 0 { rest + modulus } else { rest }
}

private fn add_mod(a, b, modulus) {
    if a >= modulus - b { a - (modulus - b) } else { a + b }
}

// By doubling, where the product of the residues could overflow.
private fn multiply_mod(a, b, modulus) {
    if modulus <= 3_037_000_499 {
        return a * b % modulus;
    }
    let product = 0;
    while b > 0 {
        if b.is_odd {
            product = add_mod(product, a, modulus);
        }
        a = add_mod(a, a, modulus);
        b /= 2;
    }
    product
}

fn power_mod(base, exponent, modulus) {
    if exponent < 0 || modulus < 1 {
        return;
    }
    let square = residue(base, modulus);
    let result = 1 % modulus;
    while exponent > 0 {
        if exponent.is_odd {
            result = multiply_mod(result, square, modulus);
        }
        square = multiply_mod(square, square, modulus);
        exponent /= 2;
    }
    result
}

// The extended Euclidean algorithm.
fn inverse_mod(n, modulus) {
    if modulus < 1 {
        return;
    }
    let rests = [modulus, residue(n, modulus)];
    let multiples = [0, 1];
    while rests[1] != 0 {
        multiples = [multiples[1], multiples[0] - rests[0] / rests[1] * multiples[1]];
        rests = [rests[1], rests[0] % rests[1]];
    }
    if rests[0] == 1 { residue(multiples[0], modulus) }
}

fn isqrt(n) {
    if n < 2 {
        return if n >= 0 { n };
    }
    // The float's root is off by one at most.
    let root = n.to_float().sqrt().to_int() + 1;
    while root > n / root {
        root -= 1;
    }
    root
}

fn factorial(n) {
    if n == 0 { 1 } else if n in 1..=20 { n * factorial(n - 1) }
}

fn binomial(n, k) {
    if n < 0 {
        return;
    }
    if k < 0 || k > n {
        return 0;
    }
    checked(|| {
        let result = 1;
        for i in 1..=min(k, n - k) {
            let common = gcd(result, i);
            result = result / common * ((n - i + 1) / (i / common));
        }
        result
    })
}

fn fibonacci(n) {
    if n in 0..=92 {
        let pair = [1, 0];
        for step in 0..n {
            pair = [pair[1], pair[0] + pair[1]];
        }
        pair[1]
    }
}

fn divides(divisor, n) {
    if divisor == 0 { n == 0 } else { divisor == -1 || n % divisor == 0 }
}

// The Miller-Rabin test, with bases that make it exact below 2^64.
fn is_prime(n) {
    let bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    for base in bases {
        if n < 2 || n % base == 0 {
            return n == base;
        }
    }
    n < 41 * 41 || bases.all(|base| passes(n, base))
}

private fn passes(n, base) {
    let odd = n - 1;
    while odd.is_even {
        odd /= 2;
    }
    let square = power_mod(base, odd, n);
    if square == 1 {
        return true;
    }
    while square != n - 1 && odd < (n - 1) / 2 {
        square = multiply_mod(square, square, n);
        odd *= 2;
    }
    square == n - 1
}

fn next_prime(n) {
    checked(|| {
        let candidate = max(n, 1) + 1;
        while !is_prime(candidate) {
            candidate += 1;
        }
        candidate
    })
}

// The prime factors, least first. There is no value if two of them exceed a million.
fn factors(n) {
    if n < 1 {
        return;
    }
    let found = [];
    let divisor = 2;
    while n > 1 && !is_prime(n) {
        while n % divisor != 0 {
            divisor += if divisor == 2 { 1 } else { 2 };
            if divisor > 1_000_000 {
                return;
            }
        }
        found.push(divisor);
        n /= divisor;
    }
    if n > 1 { found + [n] } else { found }
}

fn totient(n) {
    let primes = factors(n);
    if primes != () {
        primes.dedup();
        for prime in primes {
            n -= n / prime;
        }
        n
    }
}
