# Atoll's pods talk to each other and to DNS, and to nothing else. Probes and
# `kubectl port-forward` come from the node, which no policy stops.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll
spec:
  podSelector: &atoll
    matchLabels:
      app.kubernetes.io/name: atoll
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: *atoll
      ports: &ports
        - {port: 7420, protocol: TCP}
        - {port: 7421, protocol: TCP}
        - {port: 7421, protocol: UDP}
    - from: # Prometheus
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - {port: 7422, protocol: TCP}
  egress:
    - to:
        - podSelector: *atoll
      ports: *ports
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
