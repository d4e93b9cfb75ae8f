name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish dist/ on GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run takes its browsers from Debian's packages.
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run
        env:
          # Firefox refuses to run as root in a home folder that belongs to another user.
          HOME: /root
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  publish:
    # By hand, or on every push to main once the repository variable PUBLISH_SITE is "true".
    if: github.ref == 'refs/heads/main' && (inputs.publish || vars.PUBLISH_SITE == 'true')
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
