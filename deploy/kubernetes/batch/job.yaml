# Submits a batch and exits. The results stay with the coordinator.
apiVersion: batch/v1
kind: Job
metadata:
  name: atoll-batch
spec:
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      labels:
        app.kubernetes.io/name: atoll
        app.kubernetes.io/component: client
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      enableServiceLinks: false # their ATOLL_* variables are not ours
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: client
          image: atoll
          args:
            - bench
            - /instances/car-s-91.stu
            - --time=10s
            - --runs=8
            - --out=/scratch/example
            - --cluster=atoll:7420
            - --job-id=example # so that a retry makes no second batch
            - --detach
          env:
            - {name: ATOLL_KEY, value: /etc/atoll/atoll.key}
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: key, mountPath: /etc/atoll, readOnly: true}
            - {name: instances, mountPath: /instances, readOnly: true}
            - {name: scratch, mountPath: /scratch}
      volumes:
        - name: key
          secret: {secretName: atoll-key, defaultMode: 0440}
        - name: instances
          configMap: {name: atoll-instances}
        - name: scratch
          emptyDir: {}
