package mip

import (
	"math"
	"math/bits"
)

// checked does int64 arithmetic and remembers whether any of it overflowed.
// No sound result is ±NoBound or beyond, so one can always be negated.
type checked struct{ overflow bool }

func (c *checked) mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	if high != 0 || low >= NoBound {
		c.overflow = true
	}
	return a * b
}

func (c *checked) add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum == NoBound || sum <= -NoBound {
		c.overflow = true
	}
	return sum
}

func abs(a int64) int64 { return max(a, -a) }

func isOpen(bound int64) bool { return bound == NoBound || bound == -NoBound }

// lowestAt returns the bound at which coef times a variable is least.
func lowestAt(coef, lo, hi int64) int64 {
	if coef > 0 {
		return lo
	}
	return hi
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

// floorDiv and ceilDiv need b > 0.
func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

func ceilDiv(a, b int64) int64 { return -floorDiv(-a, b) }

const largestDenominator = 1 << 36

// commonDenominator guesses, by continued fractions, a number that makes all the values whole. It gives 0 if none is plausible.
func commonDenominator(values []entry) float64 {
	common := 1.0
	for _, e := range values {
		x := math.Abs(e.value) * common
		tolerance := 1e-9 + 1e-11*(x+common)
		previous, q, rest := 0.0, 1.0, x-math.Floor(x)
		for !(math.Abs(q*x-math.Round(q*x)) <= q*tolerance) {
			whole := math.Floor(1 / rest)
			previous, q, rest = q, whole*q+previous, 1/rest-whole
			if !(common*q <= largestDenominator) {
				return 0
			}
		}
		common *= q
	}
	return common
}
