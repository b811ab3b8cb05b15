# Lets the replicas run users' code in the sandbox. docs/sandbox.md explains each option.
#   docker compose -f deploy/compose.yaml -f deploy/compose.sandbox.yaml up -d

x-sandboxed: &sandboxed
  build:
    context: ..
    target: sdk
  init: true
  environment:
    DIESIS_ALLOW_CODE: sandboxed
  security_opt:
    - seccomp=unconfined
    - apparmor=unconfined
    - systempaths=unconfined

services:
  replica-1: *sandboxed
  replica-2: *sandboxed
