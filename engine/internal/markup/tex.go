package markup

import (
	"fmt"
	"slices"
	"strings"
)

// texEscapes also braces [ and *, which the \\ that ends the row before would take as its own.
var texEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "≤", `$\le$`, "≥", `$\ge$`, "−", "$-$", "×", `$\times$`, "→", `$\to$`,
	"--", "-{}-", "…", `\dots{}`,
	"\n", " ", "\r", " ", "\t", " ", "\uFFFD", "?",
)

// texLetters are the characters beyond ASCII that pdflatex sets with no package, some by way of texEscapes.
const texLetters = "≤≥−×→…\uFFFD–—‘’“”¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž"

// greek names the small letters from α to ω. Omicron has no command.
const greek = `\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega`

func isGreek(r rune) bool { return 'α' <= r && r <= 'ω' }

func texLacks(r rune) bool { return r > '~' && !isGreek(r) && !strings.ContainsRune(texLetters, r) }

// TeX makes s safe as LaTeX text. A character that pdflatex lacks becomes its code point.
func TeX(s string) string {
	var out strings.Builder
	for _, r := range texEscapes.Replace(Printable(s)) {
		switch {
		case isGreek(r):
			out.WriteString("$" + strings.Fields(greek)[r-'α'] + "$")
		case texLacks(r):
			fmt.Fprintf(&out, "{[}%U]", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// TeXWarnings names the characters of texts that TeX replaces with code points.
func TeXWarnings(texts []string) []string { return Lacking("pdflatex", texts, texLacks) }

// Lacking warns of the characters in texts that a font or a program lacks.
func Lacking(who string, texts []string, lacks func(rune) bool) []string {
	const mostShown = 12
	var missing []rune
	for _, text := range texts {
		for _, r := range text {
			if len(missing) < mostShown && lacks(r) && !slices.Contains(missing, r) {
				missing = append(missing, r)
			}
		}
	}
	if missing == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s lacks characters such as %q, which are written as code points, like [%U]", who, string(missing), missing[0])}
}
