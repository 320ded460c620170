impl crate::simulation::Simulated<super::Metric> for super::Settings {}
