# Deploy with the workspace's absolute path in the environment:
#   NURSESCHED_WORKSPACE=/srv/schedules prefect --no-prompt deploy --all
name: nursesched

# The flows come from the installed package, so a worker has nothing to pull.
pull:
  - prefect.deployments.steps.set_working_directory:
      directory: "/"

deployments:
  - name: daily
    description: Opens, runs, reminds, posts and delivers, as the calendar says.
    entrypoint: nursesched.flows.tick.tick_daily
    parameters:
      workspace: "{{ $NURSESCHED_WORKSPACE }}"
    schedules:
      - cron: "0 6 * * *"
        timezone: America/Toronto
    concurrency_limit: 1
    work_pool:
      name: nursesched

  - name: by-hand
    description: Runs one cycle, or only some of its pools, or only those that failed.
    entrypoint: nursesched.flows.run.run_cycle
    parameters:
      workspace: "{{ $NURSESCHED_WORKSPACE }}"
      cycle: null
      home: null
      unit: null
      designation: null
      pool: null
      failed: false
    work_pool:
      name: nursesched
