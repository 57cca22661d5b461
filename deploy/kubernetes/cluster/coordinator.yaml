apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: atoll-coordinator
spec:
  replicas: 1 # a cluster has one
  serviceName: atoll
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: atoll
        app.kubernetes.io/component: coordinator
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false # their ATOLL_* variables are not ours
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: atoll
          args: [coordinator, --data=/data] # add --page for the live page
          env:
            - {name: ATOLL_KEY, value: /etc/atoll/atoll.key}
            - {name: ATOLL_LISTEN, value: ":7420"}
            - {name: ATOLL_GOSSIP, value: ":7421"}
            - {name: ATOLL_HTTP, value: ":7422"}
            - {name: ATOLL_LOG_FORMAT, value: json}
            - name: ATOLL_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          ports:
            - {name: grpc, containerPort: 7420}
            - {name: gossip-tcp, containerPort: 7421}
            - {name: gossip-udp, containerPort: 7421, protocol: UDP}
            - {name: http, containerPort: 7422}
          startupProbe: # the coordinator reads its whole store first
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: key, mountPath: /etc/atoll, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - name: key
          secret: {secretName: atoll-key, defaultMode: 0440}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
