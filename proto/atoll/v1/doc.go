// Package atollv1 is the gRPC API of an Atoll cluster, generated from the
// .proto files beside it by `make generate`. Clients use [CoordinatorServiceClient].
package atollv1
