# A wave climate. In a case, give this file's name as site.waves.
# Fitted to sea.csv: 108 storms above 3 m in 6 observed years, or 18 a year.
format: 1
dist: weibull
rate: 18.0010268
threshold: 3
scale: 0.76752627
shape: 0.93066946
sample_size: 108
# The fit's uncertainty, which is used while sample_size equals its storms.
uncertainty:
  dist: weibull
  storms: 108
  rate_cov: 0.0962250449
  limit: 5
  shape: [-0.3300484, -0.2669095, -0.2016450, -0.1341658, -0.0642563, 0.0082639, 0.0835932, 0.1619465, 0.2435096, 0.3286202, 0.4173918]
  scale: [0.1787671, 0.1433043, 0.1077130, 0.0720836, 0.0364899, 0.0010369, -0.0341668, -0.0690177, -0.1033719, -0.1371191, -0.1700949]
  scale_sd: [0.0745048, 0.0793580, 0.0847137, 0.0906276, 0.0971894, 0.1044974, 0.1126755, 0.1218572, 0.1322095, 0.1439594, 0.1573236]
  scale_skew: [0.0321168, 0.0321168, 0.0321168, 0.0321168, 0.0321168, 0.0320537, 0.0320950, 0.0320950, 0.0320950, 0.0320950, 0.0320951]
