# The one place that names the image. Set newName to the one that you pushed.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - name: atoll
    newName: registry.example/atoll
    newTag: latest
