apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: atoll
resources:
  - job.yaml
components:
  - ../image
