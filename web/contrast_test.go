package web_test

import (
	"encoding/hex"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"
)

// luminance is as WCAG 2 defines it, for three or six hexadecimal digits.
func luminance(colour string) (sum float64) {
	if len(colour) == 3 {
		colour = regexp.MustCompile(".").ReplaceAllString(colour, "$0$0")
	}
	channels, _ := hex.DecodeString(colour)
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		if c := float64(channels[i]) / 255; c <= 0.04045 {
			sum += weight * c / 12.92
		} else {
			sum += weight * math.Pow((c+0.055)/1.055, 2.4)
		}
	}
	return sum
}

func contrast(a, b string) float64 {
	x, y := luminance(a)+0.05, luminance(b)+0.05
	return max(x/y, y/x)
}

func TestBothThemesMeetWCAGAA(t *testing.T) {
	if got := contrast("767676", "fff"); math.Abs(got-4.54) > 0.005 {
		t.Fatalf("the palest grey that passes on white has %.3f, not 4.54", got)
	}
	css, err := os.ReadFile("static/theme.css")
	if err != nil {
		t.Fatal(err)
	}
	themes := map[string]map[string]string{"light": {}, "dark": {}}
	for _, m := range regexp.MustCompile(`--([a-z-]+): light-dark\(#(\w+), #(\w+)\)`).FindAllStringSubmatch(string(css), -1) {
		themes["light"][m[1]], themes["dark"][m[1]] = m[2], m[3]
	}
	const text, shape = 4.5, 3
	for _, rule := range []struct {
		fronts, backs string
		least         float64
	}{
		{"ink quiet", "paper surface sunken accent-soft good-soft bad-soft unsure-soft idle-soft resource-soft monitor-soft", text},
		{"accent accent-strong good bad unsure", "paper surface sunken accent-soft", text},
		{"on-accent", "accent accent-strong", text},
		{"good", "good-soft", text},
		{"bad", "bad-soft", text},
		{"unsure", "unsure-soft", text},
		{"surface", "bar good bad", text},
		{"line-strong arc bar idle resource monitor enabled lit lit-second", "paper surface sunken", shape},
	} {
		for theme, colours := range themes {
			for front := range strings.FieldsSeq(rule.fronts) {
				for back := range strings.FieldsSeq(rule.backs) {
					if colours[front] == "" || colours[back] == "" {
						t.Fatalf("%s or %s has no %s colour", front, back, theme)
					}
					if got := contrast(colours[front], colours[back]); got < rule.least {
						t.Errorf("%s: %s on %s has %.2f, less than %v", theme, front, back, got, rule.least)
					}
				}
			}
		}
	}
}
