# A joint climate: keys of a case's site. Give this file's name as site.climate.
# Fitted to sea.csv: 108 storms above 3 m in 6 observed years, or 18 a year.
format: 1
waves:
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
# From Tz (s), as Tm02.
period: {factor: 3.87266, exponent: 0.476651, cov: 0.0663714}
sectors:
  - {direction: 0.6, share: 0.407407, intercept: 0.910083, slope: -0.490766}
  - {direction: 239.8, share: 0.592593, intercept: -2.33127, slope: 0.490766}
# The tide, from -1.72 to 1.73 m, is no part of the surge; give it as site.tide.
surge: {per_height: 0.0489302, sd: 0.0825474}
waves_per_storm: {dist: lognormal, mean: 4775.33, cov: 0.112208, per: storm}
everyday:
  tide: [-1.494, -1.299, -1.126, -0.968, -0.850, -0.722, -0.596, -0.441, -0.274, -0.091, 0.090, 0.271, 0.440, 0.595, 0.721, 0.850, 0.967, 1.128, 1.298, 1.497]
  states:
    - {lower: 0.25, upper: 0.5, height: 0.400932, share: 0.0228154, direction: 0.2, period: 2.63211, period_cov: 0.0866547, surge: 0.0229272, surge_sd: 0.0764388}
    - {lower: 0.25, upper: 0.5, height: 0.398898, share: 0.0145448, direction: 30.4, period: 2.63026, period_cov: 0.0867581, surge: 0.0160781, surge_sd: 0.0780198}
    - {lower: 0.25, upper: 0.5, height: 0.396465, share: 0.0153434, direction: 60.1, period: 2.63548, period_cov: 0.087595, surge: 0.0218597, surge_sd: 0.0820222}
    - {lower: 0.25, upper: 0.5, height: 0.399644, share: 0.0156856, direction: 90.7, period: 2.63623, period_cov: 0.0891533, surge: 0.0195265, surge_sd: 0.0806244}
    - {lower: 0.25, upper: 0.5, height: 0.399916, share: 0.0155715, direction: 120, period: 2.64737, period_cov: 0.0845221, surge: 0.0138813, surge_sd: 0.0762231}
    - {lower: 0.25, upper: 0.5, height: 0.400286, share: 0.0161419, direction: 149.6, period: 2.64673, period_cov: 0.0899915, surge: 0.0139805, surge_sd: 0.0797958}
    - {lower: 0.25, upper: 0.5, height: 0.402208, share: 0.0131759, direction: 180, period: 2.65207, period_cov: 0.0907535, surge: 0.0220585, surge_sd: 0.0780631}
    - {lower: 0.25, upper: 0.5, height: 0.410075, share: 0.0159708, direction: 210.1, period: 2.67395, period_cov: 0.092172, surge: 0.022499, surge_sd: 0.0806086}
    - {lower: 0.25, upper: 0.5, height: 0.402302, share: 0.0283482, direction: 240.5, period: 2.65495, period_cov: 0.0873761, surge: 0.0214434, surge_sd: 0.0747634}
    - {lower: 0.25, upper: 0.5, height: 0.400687, share: 0.014773, direction: 269.3, period: 2.65178, period_cov: 0.0812611, surge: 0.0146193, surge_sd: 0.0748607}
    - {lower: 0.25, upper: 0.5, height: 0.398391, share: 0.0169405, direction: 299.7, period: 2.61891, period_cov: 0.0889993, surge: 0.015852, surge_sd: 0.0814729}
    - {lower: 0.25, upper: 0.5, height: 0.399989, share: 0.0151723, direction: 330.6, period: 2.64217, period_cov: 0.08944, surge: 0.0230384, surge_sd: 0.0799636}
    - {lower: 0.5, upper: 0.75, height: 0.622964, share: 0.0315423, direction: 0.5, period: 3.23946, period_cov: 0.0825526, surge: 0.0337335, surge_sd: 0.0775653}
    - {lower: 0.5, upper: 0.75, height: 0.627702, share: 0.0160849, direction: 29.8, period: 3.24516, period_cov: 0.0807234, surge: 0.0239636, surge_sd: 0.0801971}
    - {lower: 0.5, upper: 0.75, height: 0.620921, share: 0.0172827, direction: 60.1, period: 3.21335, period_cov: 0.080118, surge: 0.023861, surge_sd: 0.0817829}
    - {lower: 0.5, upper: 0.75, height: 0.631639, share: 0.0202487, direction: 90.1, period: 3.23078, period_cov: 0.0778412, surge: 0.0207725, surge_sd: 0.0803576}
    - {lower: 0.5, upper: 0.75, height: 0.625351, share: 0.0187086, direction: 120.6, period: 3.23739, period_cov: 0.0809635, surge: 0.0305106, surge_sd: 0.0807}
    - {lower: 0.5, upper: 0.75, height: 0.628879, share: 0.0203057, direction: 150.8, period: 3.24699, period_cov: 0.0766486, surge: 0.0302352, surge_sd: 0.0774483}
    - {lower: 0.5, upper: 0.75, height: 0.61999, share: 0.0172827, direction: 180.5, period: 3.22075, period_cov: 0.0812611, surge: 0.0261955, surge_sd: 0.0813537}
    - {lower: 0.5, upper: 0.75, height: 0.632884, share: 0.0186516, direction: 209.5, period: 3.24243, period_cov: 0.0869721, surge: 0.0297426, surge_sd: 0.079392}
    - {lower: 0.5, upper: 0.75, height: 0.629693, share: 0.0373032, direction: 240.3, period: 3.23933, period_cov: 0.0789743, surge: 0.0280131, surge_sd: 0.0809712}
    - {lower: 0.5, upper: 0.75, height: 0.626802, share: 0.019279, direction: 270.4, period: 3.2391, period_cov: 0.0814583, surge: 0.0248105, surge_sd: 0.078364}
    - {lower: 0.5, upper: 0.75, height: 0.621356, share: 0.0195642, direction: 299.5, period: 3.24517, period_cov: 0.0838582, surge: 0.0261563, surge_sd: 0.0811362}
    - {lower: 0.5, upper: 0.75, height: 0.624879, share: 0.0193931, direction: 330.1, period: 3.22065, period_cov: 0.0797602, surge: 0.0330989, surge_sd: 0.0797209}
    - {lower: 0.75, upper: 1, height: 0.876711, share: 0.0341661, direction: 0.7, period: 3.76413, period_cov: 0.0764149, surge: 0.0384099, surge_sd: 0.0802302}
    - {lower: 0.75, upper: 1, height: 0.875357, share: 0.019165, direction: 29.4, period: 3.75862, period_cov: 0.0732884, surge: 0.0361555, surge_sd: 0.0832995}
    - {lower: 0.75, upper: 1, height: 0.879485, share: 0.0184805, direction: 58.9, period: 3.75937, period_cov: 0.0710683, surge: 0.0445164, surge_sd: 0.083308}
    - {lower: 0.75, upper: 1, height: 0.866328, share: 0.0173968, direction: 90.6, period: 3.71764, period_cov: 0.0713492, surge: 0.0401253, surge_sd: 0.0802627}
    - {lower: 0.75, upper: 1, height: 0.875161, share: 0.0180812, direction: 119.8, period: 3.78763, period_cov: 0.0713237, surge: 0.0430119, surge_sd: 0.0790387}
    - {lower: 0.75, upper: 1, height: 0.875982, share: 0.0187086, direction: 149.7, period: 3.77293, period_cov: 0.0740024, surge: 0.0369625, surge_sd: 0.0827862}
    - {lower: 0.75, upper: 1, height: 0.873898, share: 0.0196213, direction: 180.4, period: 3.76396, period_cov: 0.0699708, surge: 0.0412883, surge_sd: 0.0756136}
    - {lower: 0.75, upper: 1, height: 0.883332, share: 0.0180242, direction: 209.7, period: 3.78378, period_cov: 0.0704217, surge: 0.0409432, surge_sd: 0.0804879}
    - {lower: 0.75, upper: 1, height: 0.875593, share: 0.039927, direction: 239.8, period: 3.75637, period_cov: 0.0693719, surge: 0.0453718, surge_sd: 0.0804405}
    - {lower: 0.75, upper: 1, height: 0.875707, share: 0.0179101, direction: 270, period: 3.75687, period_cov: 0.0728089, surge: 0.0391946, surge_sd: 0.0815937}
    - {lower: 0.75, upper: 1, height: 0.879781, share: 0.0161419, direction: 299.8, period: 3.762, period_cov: 0.0714629, surge: 0.0454467, surge_sd: 0.0758508}
    - {lower: 0.75, upper: 1, height: 0.870162, share: 0.0189938, direction: 329.4, period: 3.7565, period_cov: 0.0689354, surge: 0.0449887, surge_sd: 0.075143}
    - {lower: 1, upper: 1.25, height: 1.09948, share: 0.029603, direction: 0.4, period: 4.18165, period_cov: 0.0675042, surge: 0.0520918, surge_sd: 0.0804469}
    - {lower: 1, upper: 1.25, height: 1.09993, share: 0.0138604, direction: 29.4, period: 4.15987, period_cov: 0.0618476, surge: 0.0507849, surge_sd: 0.0798236}
    - {lower: 1, upper: 1.25, height: 1.1015, share: 0.0130048, direction: 60, period: 4.18125, period_cov: 0.0688182, surge: 0.0542549, surge_sd: 0.0824044}
    - {lower: 1, upper: 1.25, height: 1.09423, share: 0.0149441, direction: 90.5, period: 4.15435, period_cov: 0.0634913, surge: 0.0551958, surge_sd: 0.0761552}
    - {lower: 1, upper: 1.25, height: 1.09625, share: 0.0157997, direction: 119.8, period: 4.17249, period_cov: 0.0604798, surge: 0.0563118, surge_sd: 0.0837588}
    - {lower: 1, upper: 1.25, height: 1.10392, share: 0.0142026, direction: 149.8, period: 4.21488, period_cov: 0.0642989, surge: 0.0503383, surge_sd: 0.0795862}
    - {lower: 1, upper: 1.25, height: 1.09784, share: 0.0156856, direction: 180.1, period: 4.15639, period_cov: 0.0665209, surge: 0.0592094, surge_sd: 0.0820536}
    - {lower: 1, upper: 1.25, height: 1.10585, share: 0.0140885, direction: 210.4, period: 4.16915, period_cov: 0.0656614, surge: 0.0584154, surge_sd: 0.0771618}
    - {lower: 1, upper: 1.25, height: 1.10382, share: 0.0375314, direction: 239.8, period: 4.17909, period_cov: 0.0642808, surge: 0.0506159, surge_sd: 0.0789457}
    - {lower: 1, upper: 1.25, height: 1.09845, share: 0.0135752, direction: 270.3, period: 4.16754, period_cov: 0.0658665, surge: 0.0340214, surge_sd: 0.0761012}
    - {lower: 1, upper: 1.25, height: 1.10514, share: 0.0137463, direction: 300.8, period: 4.18892, period_cov: 0.0628494, surge: 0.0401751, surge_sd: 0.0783203}
    - {lower: 1, upper: 1.25, height: 1.10389, share: 0.0151152, direction: 329.3, period: 4.18797, period_cov: 0.0584539, surge: 0.050045, surge_sd: 0.0782446}
    - {lower: 1.25, upper: 1.5, height: 1.41122, share: 0.00308008, direction: 1, period: 4.68634, period_cov: 0.0607417, surge: 0.0854611, surge_sd: 0.0706797}
    - {lower: 1.25, upper: 1.5, height: 1.40064, share: 0.00319416, direction: 242.2, period: 4.64061, period_cov: 0.063266, surge: 0.0587984, surge_sd: 0.0768139}
    - {lower: 1.5, upper: 1.75, height: 1.60306, share: 0.00193931, direction: 359.9, period: 5.00831, period_cov: 0.0585014, surge: 0.0746597, surge_sd: 0.0776332}
    - {lower: 1.5, upper: 1.75, height: 1.59103, share: 0.00365047, direction: 237.6, period: 4.90317, period_cov: 0.0782484, surge: 0.0552344, surge_sd: 0.0970042}
    - {lower: 1.75, upper: 2, height: 1.89438, share: 0.00296601, direction: 0.8, period: 5.31733, period_cov: 0.0562473, surge: 0.0950222, surge_sd: 0.0874789}
    - {lower: 1.75, upper: 2, height: 1.89245, share: 0.00353639, direction: 242.8, period: 5.35112, period_cov: 0.0614622, surge: 0.0855537, surge_sd: 0.0802862}
    - {lower: 2, upper: 2.25, height: 2.10681, share: 0.00182523, direction: 0.4, period: 5.62277, period_cov: 0.0454988, surge: 0.0987083, surge_sd: 0.0877058}
    - {lower: 2, upper: 2.25, height: 2.11715, share: 0.00308008, direction: 237.2, period: 5.62739, period_cov: 0.0664174, surge: 0.108359, surge_sd: 0.0737378}
    - {lower: 2.25, upper: 2.5, height: 2.37231, share: 0.00296601, direction: 0.7, period: 5.90281, period_cov: 0.0601405, surge: 0.115994, surge_sd: 0.0776569}
    - {lower: 2.25, upper: 2.5, height: 2.38594, share: 0.00353639, direction: 241.1, period: 5.88543, period_cov: 0.0636117, surge: 0.118843, surge_sd: 0.0824906}
    - {lower: 2.5, upper: 2.75, height: 2.65341, share: 0.00308008, direction: 0.1, period: 6.21539, period_cov: 0.0565155, surge: 0.124549, surge_sd: 0.0677974}
    - {lower: 2.5, upper: 2.75, height: 2.61671, share: 0.00319416, direction: 241.5, period: 6.18443, period_cov: 0.0594001, surge: 0.126521, surge_sd: 0.0715531}
    - {lower: 2.75, upper: 3, height: 2.88763, share: 0.00273785, direction: 1.9, period: 6.46254, period_cov: 0.0622999, surge: 0.148861, surge_sd: 0.0851821}
    - {lower: 2.75, upper: 3, height: 2.88637, share: 0.00456308, direction: 239.3, period: 6.39583, period_cov: 0.0577279, surge: 0.141875, surge_sd: 0.0778138}
    - {lower: 3, upper: 3.25, height: 3.10347, share: 0.00444901, direction: 0.8, period: 6.72083, period_cov: 0.0688023, surge: 0.151121, surge_sd: 0.0794893}
    - {lower: 3, upper: 3.25, height: 3.12556, share: 0.00507643, direction: 241.4, period: 6.61828, period_cov: 0.0684744, surge: 0.147398, surge_sd: 0.0739742}
    - {lower: 3.25, upper: 3.5, height: 3.37433, share: 0.00245266, direction: 359.5, period: 6.91133, period_cov: 0.0592145, surge: 0.184502, surge_sd: 0.0782118}
    - {lower: 3.25, upper: 3.5, height: 3.35692, share: 0.00290897, direction: 240.5, period: 6.83157, period_cov: 0.0662779, surge: 0.161599, surge_sd: 0.0738613}
    - {lower: 3.5, upper: 3.75, height: 3.60758, share: 0.00136893, direction: 358.7, period: 7.29586, period_cov: 0.0612263, surge: 0.16946, surge_sd: 0.0830274}
    - {lower: 3.5, upper: 3.75, height: 3.60732, share: 0.0025097, direction: 236, period: 7.17616, period_cov: 0.0393892, surge: 0.198855, surge_sd: 0.0669442}
    - {lower: 3.75, upper: 4, height: 3.90058, share: 0.000684463, direction: 359.6, period: 7.59358, period_cov: 0.0598598, surge: 0.206063, surge_sd: 0.0764429}
    - {lower: 3.75, upper: 4, height: 3.84832, share: 0.00125485, direction: 240.2, period: 7.1094, period_cov: 0.0688635, surge: 0.213532, surge_sd: 0.0793228}
    - {lower: 4, upper: 4.25, height: 4.08173, share: 0.000627424, direction: 1.7, period: 7.68881, period_cov: 0.0267831, surge: 0.220467, surge_sd: 0.0977649}
    - {lower: 4, upper: 4.25, height: 4.13227, share: 0.001483, direction: 240.6, period: 7.49799, period_cov: 0.0648566, surge: 0.202886, surge_sd: 0.0740511}
    - {lower: 4.25, upper: 4.5, height: 4.395, share: 0.000285193, direction: 6.9, period: 7.76081, period_cov: 0.0433121, surge: 0.24659, surge_sd: 0.0403919}
    - {lower: 4.25, upper: 4.5, height: 4.326, share: 0.000684463, direction: 241.3, period: 7.45016, period_cov: 0.0583717, surge: 0.193742, surge_sd: 0.0975405}
    - {lower: 4.5, upper: 4.75, height: 4.631, share: 5.70386e-05, direction: 8.5, period: 7.547, period_cov: 0, surge: 0.193631, surge_sd: 0}
    - {lower: 4.5, upper: 4.75, height: 4.64328, share: 0.00142596, direction: 233.7, period: 7.89317, period_cov: 0.0654256, surge: 0.217165, surge_sd: 0.0707051}
    - {lower: 4.75, upper: 5, height: 4.88967, share: 0.00102669, direction: 239.1, period: 8.3664, period_cov: 0.0426972, surge: 0.224242, surge_sd: 0.0717469}
    - {lower: 5, upper: 5.25, height: 5.1055, share: 0.000456308, direction: 241.9, period: 8.13748, period_cov: 0.0581185, surge: 0.239014, surge_sd: 0.0766233}
    - {lower: 5.25, upper: 5.5, height: 5.39814, share: 0.00039927, direction: 241.9, period: 8.20835, period_cov: 0.0454708, surge: 0.247013, surge_sd: 0.0734308}
    - {lower: 5.5, upper: 5.75, height: 5.573, share: 0.000513347, direction: 238.6, period: 8.86583, period_cov: 0.0572433, surge: 0.229639, surge_sd: 0.0826139}
    - {lower: 5.75, upper: 6, height: 5.8274, share: 0.000285193, direction: 236, period: 8.57398, period_cov: 0.038297, surge: 0.263518, surge_sd: 0.0809632}
    - {lower: 6, upper: 6.25, height: 6.089, share: 0.000228154, direction: 230.1, period: 9.20609, period_cov: 0.0718291, surge: 0.296263, surge_sd: 0.0594114}
    - {lower: 6.25, upper: 6.5, height: 6.344, share: 0.000228154, direction: 232.8, period: 9.49133, period_cov: 0.0690977, surge: 0.272439, surge_sd: 0.0450782}
    - {lower: 6.5, upper: 6.75, height: 6.609, share: 5.70386e-05, direction: 235.6, period: 9.97, period_cov: 0, surge: 0.431432, surge_sd: 0}
    - {lower: 6.75, upper: 7, height: 6.823, share: 0.000114077, direction: 229.4, period: 9.644, period_cov: 0.0349689, surge: 0.452789, surge_sd: 0.0771317}
    - {lower: 7.25, upper: 7.5, height: 7.493, share: 0.000114077, direction: 229.4, period: 9.839, period_cov: 0.00680979, surge: 0.380506, surge_sd: 0.037822}
    - {lower: 7.5, upper: 7.75, height: 7.731, share: 5.70386e-05, direction: 229.4, period: 10.328, period_cov: 0, surge: 0.504855, surge_sd: 0}
