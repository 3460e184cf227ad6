package markup

import "strings"

// texEscapes also braces [ and *, which the \\ that ends the row before would take as its own.
var texEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "≤", `$\le$`, "≥", `$\ge$`, "−", "$-$", "×", `$\times$`, "→", `$\to$`,
	"\n", " ", "\r", " ", "\t", " ", "\uFFFD", "?",
)

// TeX makes s safe as LaTeX text.
func TeX(s string) string { return texEscapes.Replace(Printable(s)) }
