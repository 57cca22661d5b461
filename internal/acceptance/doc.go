// Package acceptance tests the atoll command from outside, as real processes. Its
// traffic goes to loopback, or to network namespaces that it makes.
package acceptance
