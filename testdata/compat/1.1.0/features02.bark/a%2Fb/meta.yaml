timestamp: '1970-01-01T00:00:00Z'
uuid: 5ad8b947-fb2c-3a9a-b5ea-86b765a78b7d
