# Tools are pinned in tools/go.mod, apart from what `go install` needs.
TOOLS := bin/buf bin/golangci-lint bin/protoc-gen-go bin/protoc-gen-go-grpc
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: build test race lint generate cross bench

build: ## ./atoll
	CGO_ENABLED=0 go build -trimpath -o atoll .

test:
	go test ./...

race:
	go test -race ./...

lint: bin/golangci-lint bin/buf
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go vet ./...
	go vet -tags purego ./internal/timetable
	go mod tidy -diff
	bin/golangci-lint run
	bin/buf lint
	bin/buf format --diff --exit-code

generate: bin/buf bin/protoc-gen-go bin/protoc-gen-go-grpc ## the Go beside proto/atoll/v1/*.proto
	bin/buf generate

cross: ## compiles for every platform
	@for platform in $(PLATFORMS); do \
		echo "$$platform"; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -o /dev/null . || exit 1; \
	done

bench: ## the kernels, and 100 generations of pga
	go test -run '^$$' -bench . ./internal/timetable ./internal/evolve

include experiments.mk

$(TOOLS): bin/%: tools/go.mod tools/go.sum
	go -C tools build -o ../$@ $$(go -C tools list tool | grep '/$*$$')
