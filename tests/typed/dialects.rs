use crate::*;
use std::f64::consts::{E, PI};

const L: f64 = 2.0;

fn check(cases: fn(f64) -> Vec<(&'static str, f64)>) {
    let mut faults = Faults::default();
    for x in [0.3, 0.85, 1.7] {
        for (text, expected) in cases(x) {
            faults.check(text, starting(text), |problem| initial(problem, x), expected, "");
        }
        std::mem::take(&mut faults).assert_none();
    }
}

fn pick(test: bool, yes: f64, no: f64) -> f64 {
    if test { yes } else { no }
}

#[test]
fn latex() {
    check(|x| {
        vec![
            (r"\frac{x}{L}", x / L),
            (r"\frac12 x", x / 2.0),
            (r"\frac x2", x / 2.0),
            (r"\frac\pi2x", PI / 2.0 * x),
            (r"\dfrac{1}{1+\frac{x}{L}}", 1.0 / (1.0 + x / L)),
            (r"1/\frac{x}{L}", L / x),
            (r"\frac{x}{2L}", x / 4.0),
            (r"\frac{4}{\pi}\sin\frac{\pi x}{L}", 4.0 / PI * (PI * x / L).sin()),
            (r"\sin\frac{\pi}{L}x", (PI / L * x).sin()),
            (r"\sin\frac{\pi}{L}(x-a)", (PI / L * (x - 0.7)).sin()),
            (r"\sin\frac{\pi x}{L}\,e^{-x}", (PI * x / L).sin() * (-x).exp()),
            (
                r"\sin\frac{\pi x}{L}\cos\frac{3\pi x}{2L}",
                (PI * x / L).sin() * (0.75 * PI * x).cos(),
            ),
            (r"\sin^2\frac{\pi x}{L}", (PI * x / L).sin().powi(2)),
            (r"\sin^{3}(\pi x)", (PI * x).sin().powi(3)),
            (r"\sin 2\pi x + \cos 3x", (2.0 * PI * x).sin() + (3.0 * x).cos()),
            (r"\sin \pi x/L", (PI * x / L).sin()),
            (r"\sin x/x", x.sin() / x),
            (r"\sin{\pi x}", (PI * x).sin()),
            (r"\sin{\left(2 x \right)}", (2.0 * x).sin()),
            (r"\sin\!\big(2x\big)", (2.0 * x).sin()),
            (r"\tan^{-1}x", x.atan()),
            (r"\left(\frac{x}{L}\right)^{2}", (x / L).powi(2)),
            (r"\left[1-\left(\frac xL\right)^2\right]", 1.0 - (x / L).powi(2)),
            (r"T_0\left\{1-x\right\}", 30.0 * (1.0 - x)),
            (r"T_{0}+(T_\infty-T_0)\frac{x}{L}", 30.0 - 26.0 * x / L),
            (r"T_{\infty}+xT_{0}", 4.0 + 30.0 * x),
            (r"T_{\text{inf}}", 4.0),
            (r"e^{-\alpha x^2}", (-1.5 * x * x).exp()),
            (r"\mathrm{e}^{-\frac{x}{a}}", (-x / 0.7).exp()),
            (r"e^\frac{x}{2}", (x / 2.0).exp()),
            (r"\exp\left(-\frac{(x-1)^2}{2a^2}\right)", (-(x - 1.0).powi(2) / 0.98).exp()),
            (r"\sqrt{x}", x.sqrt()),
            (r"\sqrt x+1", x.sqrt() + 1.0),
            (r"\sqrt{2}x", 2_f64.sqrt() * x),
            (r"\sqrt[3]{x-1}", (x - 1.0).cbrt()),
            (r"\sqrt[4]{x}", x.powf(0.25)),
            (
                r"\operatorname{erf}\left(\frac{x}{2\sqrt{\alpha}}\right)",
                libm::erf(x / 6_f64.sqrt()),
            ),
            (r"\mathrm{erfc}(x)", libm::erfc(x)),
            (r"\text{sgn}(x-1)", (x - 1.0).signum()),
            (r"\ln x", x.ln()),
            (r"\ln|x-1|", (x - 1.0).abs().ln()),
            (r"\ln\left|x-1\right|", (x - 1.0).abs().ln()),
            (r"\log_{10}(x)", x.log10()),
            (r"\log_2 x", x.log2()),
            (r"\log_{3}{x}", x.ln() / 3_f64.ln()),
            (r"J_0(2.4x)", libm::j0(2.4 * x)),
            (r"J_{2}\left(x\right)", libm::jn(2, x)),
            (r"\left|\left|x-1\right|-0.5\right|", ((x - 1.0).abs() - 0.5).abs()),
            (r"2\lvert x-1\rvert", 2.0 * (x - 1.0).abs()),
            (r"\lfloor 3x\rfloor+\left\lceil x\right\rceil", (3.0 * x).floor() + x.ceil()),
            (r"\max\{0,1-x\}", (1.0 - x).max(0.0)),
            (r"\min\left(x,\,L-x\right)", x.min(L - x)),
            (r"3\times10^{-2}\cdot x", 0.03 * x),
            (r"x\div4", x / 4.0),
            (r"0{,}5x", 0.5 * x),
            (r"1\,000x", 1000.0 * x),
            (r"2\frac{1}{2}", 2.5),
            (r"$$x(L-x)$$", x * (L - x)),
            (r"\(x^2\)", x * x),
            (r"\[ u(x,0) = x\,(L-x). \]", x * (L - x)),
            (r"\displaystyle f(x) &= 2x \\", 2.0 * x),
            (r"\begin{equation} u_0(x) = 3x \end{equation}", 3.0 * x),
            (r"\cos(30^\circ)x", 0.75_f64.sqrt() * x),
            (r"x(L-x) \quad 0<x<L", x * (L - x)),
            (r"{x \over L}", x / L),
            (
                r"5\cdot\mathbb{1}_{[0.5,1]}(x) + \chi_{\{x>1\}}",
                pick(x > 1.0, 1.0, pick(x > 0.5, 5.0, 0.0)),
            ),
            (r"\begin{align*} u(x,0) &= 2x \tag{3} \end{align*}", 2.0 * x),
            (r"\left\{\begin{aligned} &x, && x<1 \\ &1, && x>1 \end{aligned}\right.", x.min(1.0)),
            (r"\theta(x-1)", f64::from(x >= 1.0)),
            (r"\begin{cases} x & x<1 \\ 2-x & x\geq 1 \end{cases}", pick(x < 1.0, x, 2.0 - x)),
            (
                r"\begin{cases} x, & \text{if } 0\leq x\leq\frac{L}{2}, \\ L-x, & \text{if } \frac{L}{2}<x\leq L. \end{cases}",
                pick(x <= 1.0, x, L - x),
            ),
            (
                r"\begin{cases}1&\text{for $x<0.5$}\\2&x<1\\3&\mbox{else}\end{cases}",
                pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0)),
            ),
            (
                "f(x)=\\begin{dcases}\n5 & x\\in[0,1) \\\\[4pt]\n7 & x \\in [1, L]\n\\end{dcases}",
                pick(x < 1.0, 5.0, 7.0),
            ),
            (
                r"\begin{cases} 1 & x>0.5 \text{ and } x<1 \\ 0 & \text{elsewhere} \\ \end{cases}",
                f64::from(x > 0.5 && x < 1.0),
            ),
            (
                r"2\begin{cases} 0{,}5 & |x-1|<0{,}5 \\ 1 & \text{otherwise.} \end{cases}",
                pick((x - 1.0).abs() < 0.5, 1.0, 2.0),
            ),
            (
                r"\left\{\begin{array}{ll} 4 & x\le 1 \\ 6 & x>1 \end{array}\right.",
                pick(x <= 1.0, 4.0, 6.0),
            ),
            (r"\begin{cases}3 & -\infty<x<1\\ 1 & 1<x<\infty\end{cases}", pick(x < 1.0, 3.0, 1.0)),
        ]
    });
}

#[test]
fn desmos_and_word() {
    check(|x| {
        vec![
            (r"y=\left\{x<1:x,2-x\right\}", pick(x < 1.0, x, 2.0 - x)),
            (r"\left\{x<0.5:1,x<1:2,3\right\}", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            (r"x^{2}\left\{0\le x\le1\right\}", pick(x <= 1.0, x * x, 0.0)),
            (r"f\left(x\right)=\operatorname{abs}\left(x-1\right)", (x - 1.0).abs()),
            (r"\operatorname{mod}\left(x,0.5\right)", x % 0.5),
            (r"\frac{\ 1}{2}\ x", x / 2.0),
            ("𝑥²+𝟐𝜋", x * x + 2.0 * PI),
            ("𝑇₀ sin\u{2061}(𝜋𝑥/𝐿)", 30.0 * (PI * x / L).sin()),
            ("𝑢(𝑥,0)=𝑒^(−𝛼𝑥)", (-1.5 * x).exp()),
            ("sin\u{2061}〖πx/L〗", (PI * x / L).sin()),
            ("〖(x-1)〗^2", (x - 1.0).powi(2)),
            ("sin^2\u{2061}x", x.sin().powi(2)),
            ("cos\u{2061}2x", (2.0 * x).cos()),
            ("2\u{2062}x\u{200E}\u{AD}", 2.0 * x),
            ("\u{202A}x\u{A0}+\u{2009}1\u{202C}", x + 1.0),
            ("ⅇ^x", x.exp()),
            ("e⁻ˣ", (-x).exp()),
            ("e⁻ˣ²", (-x * x).exp()),
            ("e⁻²ˣ + 2ˣ", (-2.0 * x).exp() + x.exp2()),
            ("x⁽¹ᐟ²⁾", x.sqrt()),
            ("¾x + 1½", 0.75 * x + 1.5),
            ("∛x", x.cbrt()),
            ("⌊2x⌋ + ⌈x⌉", (2.0 * x).floor() + x.ceil()),
            ("J₀(x) + log₁₀(x)", libm::j0(x) + x.log10()),
            ("{█(x, x<1@2-x, x≥1)┤", pick(x < 1.0, x, 2.0 - x)),
            ("{■(5&x<1@6&x≥1)┤", pick(x < 1.0, 5.0, 6.0)),
            ("ｆ（ｘ）＝２ｘ。", 2.0 * x),
        ]
    });
}

#[test]
fn books() {
    check(|x| {
        vec![
            ("u(x,0) = 2x", 2.0 * x),
            ("u(x, 0) = f(x) = x(L − x).", x * (L - x)),
            ("T(x,0)=T0", 30.0),
            ("φ(x) = 3x", 3.0 * x),
            ("f(x) = x (0≦x≦1), 2 − x (1<x≦2)", pick(x <= 1.0, x, 2.0 - x)),
            ("f(x) = 1 − x   0 < x < 1", pick(x < 1.0, 1.0 - x, 0.0)),
            ("u|t=0 = 3x", 3.0 * x),
            ("u(x,0) = x(L-x), 0 < x < L", x * (L - x)),
            ("u(x,0) = sin x  (0 ≤ x ≤ L)", x.sin()),
            ("x for 0 < x < 1, 2 − x for 1 < x < 2", pick(x < 1.0, x, 2.0 - x)),
            ("x if 0 < x < 1 and 2 − x if 1 < x < 2", pick(x < 1.0, x, 2.0 - x)),
            ("100 when x<1; 0 when x>1", pick(x < 1.0, 100.0, 0.0)),
            ("1 for 0<x<1 and 0 otherwise", f64::from(x < 1.0)),
            ("5 if x<1, otherwise 2", pick(x < 1.0, 5.0, 2.0)),
            ("{ x, 0<x<1; 2-x, 1<x<2 }", pick(x < 1.0, x, 2.0 - x)),
            ("{ x, 0<x<1\n 0, otherwise", pick(x < 1.0, x, 0.0)),
            ("if x < 1 then 3 else 4", pick(x < 1.0, 3.0, 4.0)),
            ("3 for x ∈ (0.5, 1]", pick(x > 0.5 && x <= 1.0, 3.0, 0.0)),
            ("H(x − 0.5) − H(x − 1)", f64::from(x > 0.5 && x < 1.0)),
            ("5u(x-1)", pick(x > 1.0, 5.0, 0.0)),
            ("H(L/2 - x)", f64::from(x < 1.0)),
            ("cos0.5x + sin2x", (0.5 * x).cos() + (2.0 * x).sin()),
            ("3sin2πx", 3.0 * (2.0 * PI * x).sin()),
            ("sin πx/L", (PI * x / L).sin()),
            ("sinπx/L", (PI * x / L).sin()),
            ("0,5x + 1,25", 0.5 * x + 1.25),
            ("sin(0,5 x)", (0.5 * x).sin()),
            ("1 200 x", 1200.0 * x),
            ("1,234.5 x", 1234.5 * x),
            ("1.2x10^-5", 1.2e-5),
            ("2 1/2 + x", 2.5 + x),
            ("x mod 0.5", x % 0.5),
            ("sh x + tg(x) + lg(x)", x.sinh() + x.tan() + x.log10()),
            ("sin(30°) + x", 0.5 + x),
        ]
    });
}

#[test]
fn python_and_javascript() {
    check(|x| {
        vec![
            ("np.sin(np.pi*x/L)", (PI * x / L).sin()),
            ("numpy.exp(-x**2/(2*a**2))", (-x * x / 0.98).exp()),
            ("math.e**-x", (-x).exp()),
            ("lambda x: x*(L-x)", x * (L - x)),
            ("u0 = lambda x: 3*x  # the start", 3.0 * x),
            ("def f(x):\n    return 2*x", 2.0 * x),
            ("np.where((x>0.5) & (x<1), 100.0, 0.)", pick(x > 0.5 && x < 1.0, 100.0, 0.0)),
            ("np.where((x<0.5) | (x>1), 1, 2)", pick(!(0.5..=1.0).contains(&x), 1.0, 2.0)),
            ("np.where(~(x<1), 1, 2)", pick(x < 1.0, 2.0, 1.0)),
            ("np.where(np.logical_and(x>0.5,x<1),1,2)", pick(x > 0.5 && x < 1.0, 1.0, 2.0)),
            ("1 if x<0.5 else 2 if x<1 else 3", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("2*(x if x<1 else 0) + 1", pick(x < 1.0, 2.0 * x, 0.0) + 1.0),
            ("5 if (x>0.5 and x<1) else 0", pick(x > 0.5 && x < 1.0, 5.0, 0.0)),
            ("5 if not x<1 else 6", pick(x < 1.0, 6.0, 5.0)),
            ("max(1 if x<1 else 3, 2)", pick(x < 1.0, 2.0, 3.0)),
            ("np.maximum(0, 1-np.abs(x-1))", 1.0 - (x - 1.0).abs()),
            ("np.clip(x, 0.5, 1)", x.clamp(0.5, 1.0)),
            ("np.heaviside(x-1, 0.5)", f64::from(x > 1.0)),
            ("np.power(x, 3) + np.square(x)", x.powi(3) + x * x),
            (
                "np.piecewise(x, [x<1, x<0.5], [1, 2, 3])",
                pick(x < 0.5, 2.0, pick(x < 1.0, 1.0, 3.0)),
            ),
            (
                "np.piecewise(x, [x<1, x>=1], [lambda x: x, lambda x: 2-x])",
                pick(x < 1.0, x, 2.0 - x),
            ),
            ("np.select([x<0.5, x<1], [1, 2], 3)", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("Piecewise((x, x<1), (2-x, True))", pick(x < 1.0, x, 2.0 - x)),
            ("(x < 1).astype(float)", f64::from(x < 1.0)),
            ("20*np.ones_like(x)", 20.0),
            ("np.sinc(x)", (PI * x).sin() / (PI * x)),
            ("scipy.special.erfc(x) + special.jv(2, x)", libm::erfc(x) + libm::jn(2, x)),
            ("np.arctan2(x-1, -1)", (x - 1.0).atan2(-1.0)),
            ("math.log(x, 2) + np.log1p(x) + np.expm1(x)", x.log2() + x.ln_1p() + x.exp_m1()),
            ("1 + 2*x % 0.5", 1.0 + 2.0 * x % 0.5),
            ("x // 0.5", (x / 0.5).floor()),
            ("1_000*x", 1000.0 * x),
            ("Math.sin(Math.PI * x / L)", (PI * x / L).sin()),
            ("Math.pow(Math.E, -x)", E.powf(-x)),
            ("x => Math.hypot(x, 1)", x.hypot(1.0)),
            ("const f = (x) => x ** 2;", x * x),
            ("function (x) { return Math.round(3*x); }", (3.0 * x).round()),
            ("x < 1 ? 100 : 0", pick(x < 1.0, 100.0, 0.0)),
            ("x < 0.5 ? 1 : x < 1 ? 2 : 3", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("x < 1 ? x < 0.5 ? 1 : 2 : 3", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("(x < 0.5 || x > 1) ? 1 : 0", f64::from(!(0.5..=1.0).contains(&x))),
            ("!(x > 0.5 && x !== 1.7) ? 4 : 5", pick(x > 0.5 && x != 1.7, 5.0, 4.0)),
            ("std::sin(M_PI*x); // the first mode", (PI * x).sin()),
        ]
    });
}

#[test]
fn matlab_and_mathematica() {
    check(|x| {
        vec![
            ("x.^2./(1+x)", x * x / (1.0 + x)),
            ("1./x + 2.*x", 1.0 / x + 2.0 * x),
            ("u0 = @(x) exp(-x.^2).*sin(pi.*x); % start", (-x * x).exp() * (PI * x).sin()),
            (
                "100*(x>0.5 & x<1) + (x~=0.3)",
                pick(x > 0.5 && x < 1.0, 100.0, 0.0) + f64::from(x != 0.3),
            ),
            ("double(x<0.5 | x>1)", f64::from(!(0.5..=1.0).contains(&x))),
            ("20*ones(size(x))", 20.0),
            ("piecewise(x<1, x, 2-x)", pick(x < 1.0, x, 2.0 - x)),
            ("sind(90*x) + nthroot(-x, 3)", (PI / 2.0 * x).sin() - x.cbrt()),
            ("rem(-x, 0.5) + fix(-x)", -x % 0.5 + (-x).trunc()),
            ("rectangularPulse(0.5, 1, x)", f64::from(x > 0.5 && x < 1.0)),
            ("1.5d-2*x", 0.015 * x),
            ("Sin[Pi x/L] E^-x", (PI * x / L).sin() * (-x).exp()),
            (r"Cos[2 \[Pi] x]", (2.0 * PI * x).cos()),
            (r"\[Alpha] x", 1.5 * x),
            ("f[x_] := x (L - x)", x * (L - x)),
            ("u[x, 0] == 2 x", 2.0 * x),
            ("If[x < 0.5 || x > 1, 1, 2]", pick(!(0.5..=1.0).contains(&x), 1.0, 2.0)),
            ("Piecewise[{{x, x < 1}}, 5]", pick(x < 1.0, x, 5.0)),
            (
                "Piecewise[{{1, 0 <= x < 0.5}, {2, x < 1}, {3, True}}]",
                pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0)),
            ),
            ("Which[x < 0.5, 1, x < 1, 2, True, 3]", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("UnitStep[x - 1] + HeavisideTheta[x - 0.5] + Boole[x < 1]", 1.0 + f64::from(x > 0.5)),
            ("UnitBox[x - 1]", f64::from((x - 1.0).abs() < 0.5)),
            ("Log[10, x] + Log[x]", x.log10() + x.ln()),
            ("BesselJ[0, BesselJZero[0, 1] x/L] E^0", libm::j0(2.404825557695773 * x / L)),
            ("ArcTan[-1, x]", x.atan2(-1.0)),
            ("1.5*^-2 Sqrt[x] + Ceiling[x]", 0.015 * x.sqrt() + x.ceil()),
            ("Sin[30 Degree] x", 0.5 * x),
        ]
    });
}

#[test]
fn spreadsheets() {
    check(|x| {
        vec![
            ("=100*SIN(PI()*x/L)", 100.0 * (PI * x / L).sin()),
            ("=EXP(-(x^2))", (-x * x).exp()),
            ("=POWER(x,3)+SQRT(x)", x.powi(3) + x.sqrt()),
            ("=LOG(x)+LN(x)+LOG(x,2)", x.log10() + x.ln() + x.log2()),
            ("=IF(OR(x<0.5,x>1),1,2)", pick(!(0.5..=1.0).contains(&x), 1.0, 2.0)),
            ("=IF(NOT(x<1),1,IF(x<>0.3,2,3))", pick(x >= 1.0, 1.0, pick(x != 0.3, 2.0, 3.0))),
            ("=2*AND(x>0.5,x<1)", pick(x > 0.5 && x < 1.0, 2.0, 0.0)),
            ("=IFS(x<0.5,1,x<1,2,TRUE,3)", pick(x < 0.5, 1.0, pick(x < 1.0, 2.0, 3.0))),
            ("=IF(x<0,5;1,5;2)", pick(x < 0.5, 1.5, 2.0)),
            ("=IF(AND(x>0,5;x<1);6;0)", pick(x > 0.5 && x < 1.0, 6.0, 0.0)),
            ("=BESSELJ(x,1)", libm::j1(x)),
            ("=ATAN2(-1,x)", x.atan2(-1.0)),
            ("=INT(3*x)+SIN(RADIANS(30))", (3.0 * x).floor() + 0.5),
            ("=1,5E-02*x", 0.015 * x),
            ("=50%*x", 0.5 * x),
            ("=+x", x),
        ]
    });
}

#[test]
fn a_name_of_the_problems_wins_over_a_built_in() {
    let parameters = json!({"E": 2, "H": 3, "K": 5, "W": 7, "inf": 11, "u": 13});
    let mut faults = Faults::default();
    for (text, expected) in [
        ("E^x", 0.5_f64.exp2()),
        (r"\frac{E^x}{1}", 0.5_f64.exp2()),
        (r"\frac{H(x-1)}{1}", -1.5),
        ("=u(x-1)", -6.5),
        ("2K", 10.0),
        ("=2 W + inf", 25.0),
    ] {
        let problem = rod(json!({"initial": text, "parameters": parameters}));
        faults.check(text, problem, |problem| initial(problem, 0.5), expected, "");
    }
    // Even where it is defined after its use.
    let problem = rod(json!({"initial": "A", "parameters": {"A": "E^3", "E": "L"}}));
    faults.check("later", problem, |problem| initial(problem, 0.5), 8.0, "");
    faults.assert_none();
}
